package wavelet_test

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/wavelet"
)

// eachKind runs f with the options of a binary tree, and of a wide one.
func eachKind[T kerneltest.Runner[T]](t T, f func(T, wavelet.Options)) {
	t.Helper()
	t.Run("binary", func(t T) { f(t, wavelet.Options{}) })
	t.Run("wide", func(t T) { f(t, wavelet.Options{Wide: true}) })
}

func mustNew(tb testing.TB, values []uint32, options wavelet.Options) *wavelet.Tree {
	tb.Helper()
	tree, err := wavelet.New(values, options)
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
		if value, rank := tree.AccessRank(i); value != v || rank != seen[v] {
			t.Fatalf("AccessRank(%d) = %d, %d, want %d, %d", i, value, rank, v, seen[v])
		}
		if lo, hi := tree.RankPair(v, i/2, i+1); lo != tree.Rank(v, i/2) || hi != seen[v]+1 {
			t.Fatalf("RankPair(%d, %d, %d) = %d, %d", v, i/2, i+1, lo, hi)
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
			none, all := tree.RankPair(other, 0, len(values))
			if n := seen[other]; none != 0 || all != n || tree.Rank(other, len(values)) != n || ends[0] != n || tree.Select(other, n) != -1 || tree.Select(other, -1) != -1 {
				t.Fatalf("value %d, which occurs %d times, is wrong at the end", other, n)
			}
		}
	}
}

func checkRangeQueries(t *testing.T, tree *wavelet.Tree, values []uint32, lo, hi int) {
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
	checkCountRange(t, tree, values[lo:hi], lo)
	checkProject(t, tree, values[lo:hi], lo)
	slices.SortStableFunc(counts, func(a, b wavelet.Count) int { return cmp.Compare(b.Freq, a.Freq) })
	for _, k := range []int{-1, 0, 1, 2, 3, 10, len(counts), math.MaxInt} {
		if got, want := tree.Top(lo, hi, k), counts[:max(min(k, len(counts)), 0)]; !slices.Equal(got, want) {
			t.Fatalf("Top(%d, %d, %d) = %v, want %v", lo, hi, k, got, want)
		}
	}
}

// checkCountRange takes its bounds from around some of the values, which are the tree's from position lo on.
func checkCountRange(t *testing.T, tree *wavelet.Tree, values []uint32, lo int) {
	t.Helper()
	bounds := []uint32{0, 1 << tree.Depth(), math.MaxUint32}
	for _, v := range values[:min(len(values), 2)] {
		bounds = append(bounds, v-1, v, v+1)
	}
	for _, least := range bounds {
		for _, most := range bounds {
			want := 0
			for _, v := range values {
				if least <= v && v <= most {
					want++
				}
			}
			if got := tree.CountRange(lo, lo+len(values), least, most); got != want {
				t.Fatalf("CountRange(%d, %d, %d, %d) = %d, want %d", lo, lo+len(values), least, most, got, want)
			}
		}
	}
}

// checkProject compares the spans of each level with the prefixes of the values.
func checkProject(t *testing.T, tree *wavelet.Tree, values []uint32, lo int) {
	t.Helper()
	spans, minLen := []wavelet.Span{{Lo: lo, Hi: lo + len(values)}}, 1+lo%3
	for level := range tree.Depth() {
		got, want := map[uint32]int{}, map[uint32]int{}
		for _, v := range values {
			want[v>>(tree.Depth()-1-level)]++
		}
		maps.DeleteFunc(want, func(_ uint32, count int) bool { return count < minLen })
		spans = tree.Project(nil, spans, level, minLen)
		for _, s := range spans {
			got[uint32(s.Prefix)] = s.Hi - s.Lo
		}
		if len(spans) != len(want) || !maps.Equal(got, want) {
			t.Fatalf("%d values from %d on have the spans %v below level %d, want the lengths %v", len(values), lo, spans, level, want)
		}
	}
}

func checkAll(t *testing.T, tree *wavelet.Tree, values []uint32) {
	t.Helper()
	if tree.Len() != len(values) {
		t.Fatalf("Len is %d, want %d", tree.Len(), len(values))
	}
	checkPoints(t, tree, values)
	checkRangeQueries(t, tree, values, 0, len(values))
	rng := rand.New(rand.NewPCG(3, 4))
	for longest := len(values); longest > 0; longest /= 2 {
		lo := rng.IntN(len(values) + 1)
		checkRangeQueries(t, tree, values, lo, min(lo+rng.IntN(longest+1), len(values)))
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
			eachKind(t, func(t *testing.T, options wavelet.Options) {
				kerneltest.EachTier(t, func(t *testing.T) {
					for _, n := range lengths {
						values := kerneltest.ReadOnly(t, generate(n, value), kerneltest.End)
						checkAll(t, mustNew(t, values, options), values)
					}
				})
			})
		})
	}
}

func TestWideTreeOfSeveralSuperblocks(t *testing.T) {
	for _, n := range []int{1 << 16, 2<<16 + 300} {
		values := generate(n, skewed)
		slices.Sort(values[n/4 : n/2]) // a stretch in which interpolation guesses badly
		checkAll(t, mustNew(t, values, wavelet.Options{Wide: true}), values)
		if testing.Short() {
			break
		}
	}
}

func TestTopBreaksTiesOnEveryTinySequence(t *testing.T) {
	const letters, length = 4, 5
	for code := range 1 << (2 * length) {
		values := make([]uint32, length)
		for i := range values {
			values[i] = uint32(code>>(2*i)) % letters
		}
		for _, options := range []wavelet.Options{{}, {Wide: true}} {
			checkRangeQueries(t, mustNew(t, values, options), values, 0, length)
		}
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
		eachKind(t, func(t *testing.T, options wavelet.Options) {
			kerneltest.EachTier(t, func(t *testing.T) { checkAll(t, mustNew(t, values, options), values) })
		})
	})
}

func TestProjectAppendsWithoutAllocating(t *testing.T) {
	values := []uint32{0, 3, 3, 1, 2, 3}
	tree, wide := mustNew(t, values, wavelet.Options{}), mustNew(t, values, wavelet.Options{Wide: true})
	dst, spans := make([]wavelet.Span, 1, 3), []wavelet.Span{{Lo: 1, Hi: 6}}
	for minLen, want := range [][]wavelet.Span{{{}, {1, 2, 0}, {2, 6, 1}}, {{}, {1, 2, 0}, {2, 6, 1}}, {{}, {2, 6, 1}}} {
		var got []wavelet.Span
		if n := testing.AllocsPerRun(5, func() { got = tree.Project(dst, spans, 0, minLen) }); n != 0 || !slices.Equal(got, want) {
			t.Errorf("minLen %d: got %v with %v allocations, want %v", minLen, got, n, want)
		}
		if n := testing.AllocsPerRun(5, func() { got = wide.Project(dst, spans, 0, minLen) }); n != 0 || len(got) != len(want) {
			t.Errorf("minLen %d: a wide tree gives %v with %v allocations", minLen, got, n)
		}
	}
}

func TestSizeIsNearDepthBitsAValue(t *testing.T) {
	tree := mustNew(t, generate(1<<16, func(rng *rand.Rand) uint32 { return rng.Uint32N(1000) }), wavelet.Options{})
	if bare := 10 << 16 / 8; tree.Depth() != 10 || tree.Size() < bare || tree.Size() > bare*104/100+10*400 {
		t.Errorf("depth %d and size %d", tree.Depth(), tree.Size())
	}
}

func TestWideTreeIsAnEighthLarger(t *testing.T) {
	const n = 1 << 19 // where the table of node starts is largest for 16 bits
	for depth, most := range map[int]float64{1: 1.2, 9: 10.7, 16: 18.7} {
		tree := mustNew(t, generate(n, func(rng *rand.Rand) uint32 { return rng.Uint32N(1 << depth) }), wavelet.Options{Wide: true})
		if bits := 8 * float64(tree.Size()) / n; tree.Depth() != depth || bits < float64(depth) || bits > most {
			t.Errorf("depth %d and %.2f bits a value, want %d and at most %v", tree.Depth(), bits, depth, most)
		}
	}
}

func TestQueriesDoNotAllocate(t *testing.T) {
	eachKind(t, func(t *testing.T, options wavelet.Options) {
		tree := mustNew(t, generate(1000, skewed), options)
		if n := testing.AllocsPerRun(5, func() {
			values, positions := make([]uint32, 2), []int{3, 900}
			tree.AccessBatch(values, positions)
			tree.RankBatch(positions, values, positions)
			tree.RankPair(tree.Quantile(0, 1000, 500), 0, tree.Select(tree.AccessRank(900)))
			tree.CountRange(1, 999, 7, 77)
		}); n > 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestMistakesPanic(t *testing.T) {
	tree := mustNew(t, []uint32{5, 1, 2}, wavelet.Options{})
	for want, f := range map[string]func(){
		"position 3 is out of range with length 3": func() { tree.Access(3) },
		"position -1 ":            func() { tree.Access(-1) },
		"position 4 ":             func() { tree.Rank(99, 4) },
		"position 3 ":             func() { tree.AccessBatch(make([]uint32, 2), []int{0, 3}) },
		"position -2 ":            func() { tree.RankBatch(make([]int, 2), []uint32{1, 1}, []int{3, -2}) },
		"position 0 ":             func() { mustNew(t, nil, wavelet.Options{}).Access(0) },
		"dst has length 0":        func() { tree.AccessBatch(nil, []int{0}) },
		"dst has length 1":        func() { tree.RankBatch(make([]int, 1, 2), []uint32{1, 1}, []int{0, 0}) },
		"0 values for 1":          func() { tree.RankBatch(make([]int, 1), nil, []int{0}) },
		"range [2, 1)":            func() { tree.Top(2, 1, 1) },
		"range [-1, 1)":           func() { tree.List(-1, 1) },
		"range [0, 4)":            func() { tree.Quantile(0, 4, 0) },
		"range [3, 9)":            func() { tree.Project(nil, []wavelet.Span{{}, {Lo: 3, Hi: 9}}, 0, 1) },
		"position 5 ":             func() { tree.AccessRank(5) },
		"range [1, 0)":            func() { tree.RankPair(1, 1, 0) },
		"range [2, 4)":            func() { tree.CountRange(2, 4, 1, 0) },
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
	tree := mustNew(b, generate(1<<22, skewed), wavelet.Options{})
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
