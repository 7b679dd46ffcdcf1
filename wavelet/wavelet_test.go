package wavelet_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/wavelet"
)

func mustNew(tb testing.TB, values []uint32) *wavelet.Tree {
	tb.Helper()
	tree, err := wavelet.New(values, wavelet.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return tree
}

func generate(n int, value func(rng *rand.Rand) uint32) []uint32 {
	rng, values := rand.New(rand.NewPCG(1, 2)), make([]uint32, n)
	for i := range values {
		values[i] = value(rng)
	}
	return values
}

func skewed(rng *rand.Rand) uint32 { return rng.Uint32N(1 + rng.Uint32N(1+rng.Uint32N(1000))) }

func checkPoints(t *testing.T, tree *wavelet.Tree, values []uint32) {
	t.Helper()
	seen := map[uint32]int{}
	var positions, ranks []int
	for i, v := range values {
		if tree.Access(i) != v || tree.Rank(v, i) != seen[v] || tree.Select(v, seen[v]) != i {
			t.Fatalf("value %d, number %d of its kind, at %d: Access %d, Rank %d, Select %d", v, seen[v], i, tree.Access(i), tree.Rank(v, i), tree.Select(v, seen[v]))
		}
		positions, ranks = append(positions, i), append(ranks, seen[v])
		seen[v]++
	}
	got := slices.Repeat([]uint32{math.MaxUint32}, len(values))
	if tree.AccessBatch(got, positions); !slices.Equal(got, values) {
		t.Fatal("AccessBatch differs from the values")
	}
	if tree.RankBatch(positions, values, positions); !slices.Equal(positions, ranks) {
		t.Fatal("RankBatch differs from the ranks")
	}
	// Most of these are absent, or above the largest.
	for _, v := range append(values[:min(len(values), 20):min(len(values), 20)], 0) {
		for _, other := range []uint32{v, v + 1, v ^ 1<<tree.Depth(), v ^ 1<<31, math.MaxUint32} {
			ends := []int{tree.Len()}
			tree.RankBatch(ends, []uint32{other}, ends)
			if n := seen[other]; tree.Rank(other, len(values)) != n || ends[0] != n || tree.Select(other, n) != -1 || tree.Select(other, -1) != -1 {
				t.Fatalf("value %d, which occurs %d times, is wrong at the end", other, n)
			}
		}
	}
}

func checkRange(t *testing.T, tree *wavelet.Tree, values []uint32, lo, hi int) {
	t.Helper()
	var counts []wavelet.Count
	for k, v := range slices.Sorted(slices.Values(values[lo:hi])) {
		if len(counts) == 0 || counts[len(counts)-1].Value != v {
			counts = append(counts, wavelet.Count{Value: v})
		}
		counts[len(counts)-1].Freq++
		if got := tree.Quantile(lo, hi, k); got != v {
			t.Fatalf("Quantile(%d, %d, %d) = %d, want %d", lo, hi, k, got, v)
		}
	}
	if got := tree.List(lo, hi); !slices.Equal(got, counts) {
		t.Fatalf("List(%d, %d) = %v, want %v", lo, hi, got, counts)
	}
	slices.SortStableFunc(counts, func(a, b wavelet.Count) int { return cmp.Compare(b.Freq, a.Freq) })
	for _, k := range []int{-1, 0, 1, 2, 3, 10, len(counts), math.MaxInt} {
		if got, want := tree.Top(lo, hi, k), counts[:max(min(k, len(counts)), 0)]; !slices.Equal(got, want) {
			t.Fatalf("Top(%d, %d, %d) = %v, want %v", lo, hi, k, got, want)
		}
	}
}

func checkAll(t *testing.T, tree *wavelet.Tree, values []uint32) {
	t.Helper()
	if tree.Len() != len(values) {
		t.Fatalf("Len is %d, want %d", tree.Len(), len(values))
	}
	checkPoints(t, tree, values)
	checkRange(t, tree, values, 0, len(values))
	rng := rand.New(rand.NewPCG(3, 4))
	for longest := len(values); longest > 0; longest /= 2 {
		lo := rng.IntN(len(values) + 1)
		checkRange(t, tree, values, lo, min(lo+rng.IntN(longest+1), len(values)))
	}
}

func TestQueriesEqualTheOracle(t *testing.T) {
	lengths := []int{0, 1, 2, 65, 513}
	if !testing.Short() {
		lengths = append(lengths, 64, 512, 9000)
	}
	for name, value := range map[string]func(*rand.Rand) uint32{
		"zeros":   func(*rand.Rand) uint32 { return 0 },
		"largest": func(*rand.Rand) uint32 { return math.MaxUint32 },
		"bits":    func(rng *rand.Rand) uint32 { return rng.Uint32N(2) },
		"even":    func(rng *rand.Rand) uint32 { return rng.Uint32N(100) },
		"skewed":  skewed,
		"sparse":  func(rng *rand.Rand) uint32 { return skewed(rng) * 2654435761 },
	} {
		t.Run(name, func(t *testing.T) {
			kerneltest.EachTier(t, func(t *testing.T) {
				for _, n := range lengths {
					values := kerneltest.ReadOnly(t, generate(n, value), kerneltest.End)
					checkAll(t, mustNew(t, values), values)
				}
			})
		})
	}
}

func TestTopBreaksTiesOnEveryTinySequence(t *testing.T) {
	const letters, length = 4, 5
	for code := range 1 << (2 * length) {
		values := make([]uint32, length)
		for i := range values {
			values[i] = uint32(code>>(2*i)) % letters
		}
		checkRange(t, mustNew(t, values), values, 0, length)
	}
}

func FuzzQueries(f *testing.F) {
	f.Add([]byte("abracadabra"), uint32(1), uint8(1))
	f.Add([]byte("\x00\xff\x01"), uint32(0x01010101), uint8(200))
	f.Fuzz(func(t *testing.T, data []byte, spread uint32, copies uint8) {
		var values []uint32
		for _, b := range slices.Repeat(data, int(copies))[:min(len(data)*int(copies), 1200)] {
			values = append(values, uint32(b)*spread)
		}
		kerneltest.EachTier(t, func(t *testing.T) { checkAll(t, mustNew(t, values), values) })
	})
}

func TestProjectAppendsWithoutAllocating(t *testing.T) {
	tree := mustNew(t, []uint32{0, 3, 3, 1, 2, 3})
	dst, spans := make([]wavelet.Span, 1, 3), []wavelet.Span{{Lo: 1, Hi: 6}}
	for minLen, want := range [][]wavelet.Span{{{}, {1, 2, 0}, {2, 6, 1}}, {{}, {1, 2, 0}, {2, 6, 1}}, {{}, {2, 6, 1}}} {
		var got []wavelet.Span
		if n := testing.AllocsPerRun(5, func() { got = tree.Project(dst, spans, 0, minLen) }); n != 0 || !slices.Equal(got, want) {
			t.Errorf("minLen %d: got %v with %v allocations, want %v", minLen, got, n, want)
		}
	}
}

func TestSizeIsNearDepthBitsAValue(t *testing.T) {
	tree := mustNew(t, generate(1<<16, func(rng *rand.Rand) uint32 { return rng.Uint32N(1000) }))
	if bare := 10 << 16 / 8; tree.Depth() != 10 || tree.Size() < bare || tree.Size() > bare*104/100+10*400 {
		t.Errorf("depth %d and size %d", tree.Depth(), tree.Size())
	}
}

func TestMistakesPanic(t *testing.T) {
	tree := mustNew(t, []uint32{5, 1, 2})
	for want, f := range map[string]func(){
		"position 3 is out of range with length 3": func() { tree.Access(3) },
		"position -1 ":            func() { tree.Access(-1) },
		"position 4 ":             func() { tree.Rank(99, 4) },
		"position 3 ":             func() { tree.AccessBatch(make([]uint32, 2), []int{0, 3}) },
		"position -2 ":            func() { tree.RankBatch(make([]int, 2), []uint32{1, 1}, []int{3, -2}) },
		"position 0 ":             func() { mustNew(t, nil).Access(0) },
		"dst has length 0":        func() { tree.AccessBatch(nil, []int{0}) },
		"dst has length 1":        func() { tree.RankBatch(make([]int, 1, 2), []uint32{1, 1}, []int{0, 0}) },
		"0 values for 1":          func() { tree.RankBatch(make([]int, 1), nil, []int{0}) },
		"range [2, 1)":            func() { tree.Top(2, 1, 1) },
		"range [-1, 1)":           func() { tree.List(-1, 1) },
		"range [0, 4)":            func() { tree.Quantile(0, 4, 0) },
		"range [3, 9)":            func() { tree.Project(nil, []wavelet.Span{{}, {Lo: 3, Hi: 9}}, 0, 1) },
		"quantile 2 is out":       func() { tree.Quantile(1, 3, 2) },
		"quantile -1 is out":      func() { tree.Quantile(1, 3, -1) },
		"level 3 is out of range": func() { tree.Project(nil, nil, 3, 1) },
	} {
		if got := bittest.PanicMessage(f); !strings.HasPrefix(got, "wavelet: "+want) {
			t.Errorf("panicked with %q, want %q", got, want)
		}
	}
}

func BenchmarkTop(b *testing.B) {
	tree := mustNew(b, generate(1<<22, skewed))
	kerneltest.EachTier(b, func(b *testing.B) {
		for b.Loop() {
			lo := rand.IntN(tree.Len() - 10_000)
			tree.Top(lo, lo+10_000, 10)
		}
	})
}

func TestZeroTreeIsEmpty(t *testing.T) {
	zero := new(wavelet.Tree)
	loaded, _, err := wavelet.Load(bittest.Saved(t, zero))
	if err != nil {
		t.Fatal(err)
	}
	for _, tree := range []*wavelet.Tree{zero, loaded} {
		ranks := []int{0}
		tree.RankBatch(ranks, []uint32{0}, ranks)
		if tree.Len()+tree.Depth()+tree.Rank(0, 0)+ranks[0]+len(tree.Top(0, 0, 1))+len(tree.List(0, 0)) != 0 || tree.Select(0, 0) != -1 {
			t.Error("the tree is not empty")
		}
		if message := bittest.PanicMessage(func() { tree.Access(0) }); !strings.HasPrefix(message, "wavelet: ") {
			t.Errorf("Access panics with %q", message)
		}
	}
}
