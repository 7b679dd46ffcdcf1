package blockbwt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// varied returns n symbols below limit, in stretches that each have their own few or many, skewed or even.
func varied(rng *rand.Rand, n, limit int) []byte {
	var bwt []byte
	for len(bwt) < n {
		symbols, skew := rng.Perm(limit)[:min(limit, 1<<rng.IntN(9))], rng.IntN(4)
		for range rng.IntN(3000) {
			index := rng.IntN(len(symbols))
			for range skew {
				index = rng.IntN(index + 1)
			}
			bwt = append(bwt, byte(symbols[index]))
		}
	}
	return bwt[:n]
}

// An oracle knows where each symbol is.
type oracle struct {
	bwt       []byte
	positions [256][]int
	cArray    [257]int
}

func newOracle(bwt []byte) *oracle {
	o := &oracle{bwt: bwt}
	for row, symbol := range bwt {
		o.positions[symbol] = append(o.positions[symbol], row)
	}
	for symbol, rows := range o.positions {
		o.cArray[symbol+1] = o.cArray[symbol] + len(rows)
	}
	return o
}

func (o *oracle) step(symbol byte, row int) int {
	rank, _ := slices.BinarySearch(o.positions[symbol], row)
	return o.cArray[symbol] + rank
}

func build(t *testing.T, bwt []byte, symbols int) *Index {
	t.Helper()
	x, err := Build(t.Context(), slices.Clone(bwt), symbols)
	if err != nil {
		t.Fatal(err)
	}
	return codectest.Reload(t, x, Decode)
}

// guarded returns x with each array against an unreadable page.
func guarded(t *testing.T, x *Index, edge kerneltest.Edge) *Index {
	b := x.bwt
	b.Data, b.Offsets = kerneltest.ReadOnly(t, b.Data, edge), kerneltest.ReadOnly(t, b.Offsets, edge)
	b.Bases, b.Masks = kerneltest.ReadOnly(t, b.Bases, edge), kerneltest.ReadOnly(t, b.Masks, edge)
	return newIndex(b)
}

// eachIndex calls test on indexes of several lengths and alphabets, with each version of a kernel.
func eachIndex(t *testing.T, name string, test func(*testing.T, *Index, *oracle, *rand.Rand)) {
	lengths := []int{1, 1024, 5000, 1 << 16, 150_000}
	if testing.Short() {
		lengths = []int{1, 1024, 70_000}
	}
	for i, n := range lengths {
		rng := rand.New(rand.NewPCG(uint64(n), 0))
		symbols := []int{256, 5, 256, 40, 256}[i]
		bwt := varied(rng, n, symbols)
		x, o := build(t, bwt, symbols), newOracle(bwt)
		kerneltest.EachVersion(t, name, func(t *testing.T) {
			for _, edge := range kerneltest.Edges {
				test(t, guarded(t, x, edge), o, rng)
			}
		})
	}
}

func trials() int {
	if testing.Short() {
		return 100
	}
	return 3000
}

func randomInterval(rng *rand.Rand, rows int) layout.Interval {
	length := min(rows, rng.IntN(2<<rng.IntN(12)))
	lo := []int{0, rows - length, rng.IntN(rows - length + 1)}[min(rng.IntN(20), 2)]
	return layout.Interval{Lo: lo, Hi: lo + length}
}

func TestBackwardSteps(t *testing.T) {
	eachIndex(t, "Search", func(t *testing.T, x *Index, o *oracle, rng *rand.Rand) {
		for trial := range trials() {
			v := randomInterval(rng, x.Rows())
			pattern := []byte{byte(rng.IntN(x.Symbols())), o.bwt[min(v.Lo, x.Rows()-1)]}[:1+trial%2]
			cursors := []layout.Cursor{{Compressed: &x.bwt, Symbols: pattern, Lo: v.Lo, Hi: v.Hi}}
			kernel.Search(cursors, 2)
			want := v
			for i := len(pattern) - 1; i >= 0 && (want.Lo < want.Hi || i == len(pattern)-1); i-- {
				want = layout.Interval{Lo: o.step(pattern[i], want.Lo), Hi: o.step(pattern[i], want.Hi)}
			}
			if c := cursors[0]; c.Lo != want.Lo || c.Hi != want.Hi || len(c.Symbols) > 0 {
				t.Fatalf("%v from %v of %d rows gives %d to %d, want %v", pattern, v, x.Rows(), c.Lo, c.Hi, want)
			}
		}
	})
}

func TestExtendLeftAppliesLFToEveryRow(t *testing.T) {
	eachIndex(t, "ExtendLeft", func(t *testing.T, x *Index, o *oracle, rng *rand.Rand) {
		for range trials() / 50 {
			var src []layout.Interval
			var got, want []int
			for range 12 {
				v := randomInterval(rng, x.Rows())
				for src = append(src, v); v.Lo < v.Hi; v.Lo++ {
					want = append(want, o.step(o.bwt[v.Lo], v.Lo))
				}
			}
			for _, v := range x.ExtendLeft(nil, src, len(want), nil) {
				for row := v.Lo; row < v.Hi; row++ {
					got = append(got, row)
				}
			}
			slices.Sort(got)
			if slices.Sort(want); !slices.Equal(got, want) {
				t.Fatalf("%v of %d rows lead to other rows than LF does", src, x.Rows())
			}
		}
	})
}

func TestLFBatch(t *testing.T) {
	eachIndex(t, "ExtendLeft", func(t *testing.T, x *Index, o *oracle, rng *rand.Rand) {
		rows, symbols := make([]int, trials()), make([]byte, trials())
		for i := range rows {
			rows[i] = rng.IntN(x.Rows())
		}
		got := slices.Clone(rows)
		x.LFBatch(symbols, got)
		for i, row := range rows {
			if symbols[i] != o.bwt[row] || got[i] != o.step(o.bwt[row], row) {
				t.Fatalf("LF(%d) is symbol %d and row %d, want %d and %d", row, symbols[i], got[i], o.bwt[row], o.step(o.bwt[row], row))
			}
		}
	})
}

func TestSkewedBlocksTakeLittleSpace(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	bwt := make([]byte, 1<<17)
	for i := range bwt {
		// Each block has one common symbol of its own, and every 16th row is one of 4 others.
		if bwt[i] = byte(4 + i>>10%60); i%16 == 0 {
			bwt[i] = byte(rng.IntN(4))
		}
	}
	if bits := 8 * float64(codec.Size(build(t, bwt, 64))) / float64(len(bwt)); bits > 1.65 {
		t.Errorf("%.2f bits a symbol", bits)
	}
}

func TestADamagedIndexFailsVerifyAndStaysInRange(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	bwt := varied(rng, 6000, 200)
	x := build(t, bwt, 200)
	intact := codectest.Bytes(t, x)
	if err := x.Verify(t.Context(), slices.Clone(bwt)); err != nil {
		t.Fatal(err)
	}
	kerneltest.EachTier(t, func(t *testing.T) {
		var dst []layout.Interval
		codectest.Damage(t, x, Decode, func(x *Index) {
			if x.Rows() != len(bwt) || x.Symbols() != 200 {
				return
			}
			if x.Verify(t.Context(), slices.Clone(bwt)) == nil && !slices.Equal(codectest.Bytes(t, x), intact) {
				t.Fatal("a changed index passes Verify")
			}
			x = guarded(t, x, kerneltest.Edges[rng.IntN(len(kerneltest.Edges))])
			for range 8 {
				v, rows := randomInterval(rng, x.Rows()), 0
				cursors := []layout.Cursor{{Compressed: &x.bwt, Symbols: bwt[v.Lo:][:min(3, v.Hi-v.Lo)], Lo: v.Lo, Hi: v.Hi}}
				kernel.Search(cursors, 3)
				dst = x.ExtendLeft(dst, []layout.Interval{v}, v.Hi-v.Lo, nil)
				for _, child := range dst {
					rows += child.Hi - child.Lo
				}
				if c := cursors[0]; rows != v.Hi-v.Lo || uint(c.Lo) > uint(x.Rows()) || uint(c.Hi) > uint(x.Rows()) ||
					slices.ContainsFunc(dst, func(v layout.Interval) bool { return v.Lo < 0 || v.Hi > x.Rows() || v.Lo >= v.Hi }) {
					t.Fatalf("%v leads to %v, and a search from it to %d and %d", v, dst, c.Lo, c.Hi)
				}
			}
		})
	})
}
