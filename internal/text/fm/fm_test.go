package fm

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// skewed returns symbols whose alphabet drifts, so that stretches spell them differently.
func skewed(rng *rand.Rand, n, symbols int) []byte {
	bwt := make([]byte, n)
	for i := range bwt {
		bwt[i] = byte((i/layout.StretchRows*7 + rng.IntN(1+rng.IntN(symbols))) % symbols)
	}
	return bwt
}

func build(tb testing.TB, bwt []byte, symbols int) *Index {
	tb.Helper()
	x, err := Build(tb.Context(), bwt, symbols)
	if err != nil {
		tb.Fatal(err)
	}
	return x
}

// A counter steps back by counting, from a table of every symbol's rows.
type counter [256][]int

func newCounter(bwt []byte) *counter {
	c := new(counter)
	for row, symbol := range bwt {
		c[symbol] = append(c[symbol], row)
	}
	return c
}

func (c *counter) stepBack(symbol byte, row int) int {
	before, _ := slices.BinarySearch(c[symbol], row)
	for _, rows := range c[:symbol] {
		before += len(rows)
	}
	return before
}

func eachShape(t *testing.T, f func(rng *rand.Rand, bwt []byte, symbols int)) {
	t.Helper()
	sizes := []int{1, 63, 64, 191, 192, 193, 1000, layout.StretchRows, 2*layout.StretchRows + 1}
	if testing.Short() {
		sizes = []int{192, layout.StretchRows + 1}
	}
	for _, n := range sizes {
		for _, symbols := range []int{1, 2, 16, 17, 31, 32, 256} {
			rng := rand.New(rand.NewPCG(uint64(n), uint64(symbols)))
			f(rng, skewed(rng, n, symbols), symbols)
		}
	}
}

func guard(t *testing.T, x *Index, edge kerneltest.Edge) {
	x.bwt.Blocks, x.bwt.Codes = kerneltest.ReadOnly(t, x.bwt.Blocks, edge), kerneltest.ReadOnly(t, x.bwt.Codes, edge)
}

func TestSearchEqualsCounting(t *testing.T) {
	kerneltest.EachVersion(t, "Search", func(t *testing.T) {
		eachShape(t, func(rng *rand.Rand, bwt []byte, symbols int) {
			x, oracle := build(t, bwt, symbols), newCounter(bwt)
			guard(t, x, kerneltest.Edges[symbols%2])
			// One step from every place of a block, and some long searches.
			var cursors, want []layout.Cursor
			for i := range 3 * layout.BlockDigits {
				c := layout.Cursor{BWT: &x.bwt, Lo: min(i, len(bwt)), Hi: max(len(bwt)-i, 0), Symbols: skewed(rng, 1, symbols)}
				if i%5 == 0 {
					c.Lo, c.Symbols = rng.IntN(len(bwt)), skewed(rng, rng.IntN(70), symbols)
				}
				cursors = append(cursors, c)
				for _, symbol := range slices.Backward(c.Symbols) {
					if c.Lo, c.Hi = oracle.stepBack(symbol, c.Lo), oracle.stepBack(symbol, c.Hi); c.Lo >= c.Hi {
						break
					}
				}
				want = append(want, c)
			}
			Finish(cursors[:1])
			Finish(cursors)
			for i, c := range cursors {
				if c.Lo != want[i].Lo || c.Hi != want[i].Hi || len(c.Symbols) > 0 {
					t.Fatalf("%d rows, %d symbols: search %d for %v ended at %d to %d, want %d to %d",
						len(bwt), symbols, i, want[i].Symbols, c.Lo, c.Hi, want[i].Lo, want[i].Hi)
				}
			}
		})
	})
}

func TestPreviousEqualsCounting(t *testing.T) {
	eachShape(t, func(rng *rand.Rand, bwt []byte, symbols int) {
		x, oracle := codectest.Reload(t, build(t, bwt, symbols), Decode), newCounter(bwt)
		for range 500 {
			row := rng.IntN(len(bwt))
			if symbol, previous := x.Previous(row); symbol != bwt[row] || previous != oracle.stepBack(symbol, row) {
				t.Fatalf("%d rows, %d symbols: Previous(%d) = %d, %d", len(bwt), symbols, row, symbol, previous)
			}
		}
	})
}

func TestForeseeIsCloseOnEvenText(t *testing.T) {
	x := build(t, bytes.Repeat([]byte{0, 1, 2, 3}, layout.StretchRows), 4)
	cursors := make([]layout.Cursor, 1)
	x.Begin(&cursors[0], []byte{2, 0, 3, 1, 1, 2})
	extents, guess := Foresee(nil, &cursors[0], 8)
	if Finish(cursors); len(extents) != 4 || guess < cursors[0].Lo-2 || guess > cursors[0].Lo+2 {
		t.Errorf("%d extents and a guess of %d for row %d", len(extents), guess, cursors[0].Lo)
	}
}

func TestSearchOfNonsenseStaysInBounds(t *testing.T) {
	kerneltest.EachVersion(t, "Search", func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 2))
		x := build(t, skewed(rng, 1000, 40), 40)
		for _, words := range [][]uint64{x.bwt.Blocks, x.bwt.Codes} {
			for i := range words {
				words[i] = rng.Uint64() &^ (rng.Uint64() & rng.Uint64() << rng.IntN(64))
			}
		}
		guard(t, x, kerneltest.End)
		cursors := make([]layout.Cursor, 1)
		for range 1000 {
			x.Begin(&cursors[0], skewed(rng, 9, 40))
			Foresee(nil, &cursors[0], 8)
			if Finish(cursors); uint(cursors[0].Lo) > 1000 || uint(cursors[0].Hi) > 1000 {
				t.Fatalf("the search ended at %d to %d", cursors[0].Lo, cursors[0].Hi)
			}
		}
	})
}
