package fm

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

// skewed returns symbols whose alphabet drifts, so that superblocks encode them differently.
func skewed(rng *rand.Rand, n, symbols int) []byte {
	bwt := make([]byte, n)
	for i := range bwt {
		bwt[i] = byte((i/layout.BWTSuperblockRows*7 + rng.IntN(1+rng.IntN(symbols))) % symbols)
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

// A naiveIndex lists the rows at which each symbol occurs in a BWT, and takes a backward step by counting them.
type naiveIndex [256][]int

func newNaiveIndex(bwt []byte) *naiveIndex {
	c := new(naiveIndex)
	for row, symbol := range bwt {
		c[symbol] = append(c[symbol], row)
	}
	return c
}

func (c *naiveIndex) backwardStep(symbol byte, row int) int {
	before, _ := slices.BinarySearch(c[symbol], row)
	for _, rows := range c[:symbol] {
		before += len(rows)
	}
	return before
}

// eachBWT calls f with lengths around those of a word, a block and a superblock, and with
// alphabets around the sizes that need one more group.
func eachBWT(t *testing.T, f func(rng *rand.Rand, bwt []byte, symbols int)) {
	t.Helper()
	sizes := []int{1, 63, 64, 191, 192, 193, 1000, layout.BWTSuperblockRows, 2*layout.BWTSuperblockRows + 1}
	if testing.Short() {
		sizes = []int{192, layout.BWTSuperblockRows + 1}
	}
	for _, n := range sizes {
		for _, symbols := range []int{1, 2, 16, 17, 31, 32, 256} {
			rng := rand.New(rand.NewPCG(uint64(n), uint64(symbols)))
			f(rng, skewed(rng, n, symbols), symbols)
		}
	}
}

// guard moves x's arrays next to an unreadable page, so that a read beyond them faults.
func guard(t *testing.T, x *Index, edge kerneltest.Edge) {
	x.BWT.Blocks, x.BWT.Codes = kerneltest.ReadOnly(t, x.BWT.Blocks, edge), kerneltest.ReadOnly(t, x.BWT.Codes, edge)
}

func TestBackwardSearchEqualsCounting(t *testing.T) {
	kerneltest.EachVersion(t, "Search", func(t *testing.T) {
		eachBWT(t, func(rng *rand.Rand, bwt []byte, symbols int) {
			x, oracle := build(t, bwt, symbols), newNaiveIndex(bwt)
			guard(t, x, kerneltest.Edges[symbols%2])
			// One step from every place of a block, and some long searches.
			var cursors, want []layout.Cursor
			for i := range 3 * layout.BlockDigits {
				c := layout.Cursor{BWT: &x.BWT, Lo: min(i, len(bwt)), Hi: max(len(bwt)-i, 0), Symbols: skewed(rng, 1, symbols)}
				if i%5 == 0 {
					c.Lo, c.Symbols = rng.IntN(len(bwt)), skewed(rng, rng.IntN(70), symbols)
				}
				cursors = append(cursors, c)
				for _, symbol := range slices.Backward(c.Symbols) {
					if c.Lo, c.Hi = oracle.backwardStep(symbol, c.Lo), oracle.backwardStep(symbol, c.Hi); c.Lo >= c.Hi {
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

func TestLFEqualsCounting(t *testing.T) {
	eachBWT(t, func(rng *rand.Rand, bwt []byte, symbols int) {
		x, oracle := codectest.Reload(t, build(t, bwt, symbols), Decode), newNaiveIndex(bwt)
		for range 500 {
			row := rng.IntN(len(bwt))
			if symbol, lf := x.LF(row); symbol != bwt[row] || lf != oracle.backwardStep(symbol, row) {
				t.Fatalf("%d rows, %d symbols: LF(%d) = %d, %d", len(bwt), symbols, row, symbol, lf)
			}
		}
	})
}

func TestLFBatchEqualsLF(t *testing.T) {
	eachBWT(t, func(rng *rand.Rand, bwt []byte, symbols int) {
		x := build(t, bwt, symbols)
		for _, n := range []int{0, 1, 2, 64, 150} {
			rows, got := make([]int, n), make([]byte, n)
			for j := range rows {
				rows[j] = rng.IntN(len(bwt))
			}
			stepped := slices.Clone(rows)
			x.LFBatch(got, stepped)
			for j, row := range rows {
				if symbol, lf := x.LF(row); got[j] != symbol || stepped[j] != lf {
					t.Fatalf("%d rows, %d symbols: row %d gives %d, %d, want %d, %d", len(bwt), symbols, row, got[j], stepped[j], symbol, lf)
				}
			}
		}
	})
}

func TestTheDocumentedExample(t *testing.T) {
	const alphabet = "$abn"
	encode := func(text string) (symbols []byte) {
		for _, c := range text {
			symbols = append(symbols, byte(strings.IndexRune(alphabet, c)))
		}
		return symbols
	}
	bwt, err := Transform(t.Context(), encode("banana$"), []uint32{6, 5, 3, 1, 0, 4, 2})
	if err != nil || !bytes.Equal(bwt, encode("annb$aa")) {
		t.Fatalf("the BWT is %v (error %v)", bwt, err)
	}
	x := build(t, bwt, len(alphabet))
	for row, want := range []int{1, 5, 6, 4, 0, 2, 3} {
		if _, lf := x.LF(row); lf != want {
			t.Errorf("LF(%d) = %d, want %d", row, lf, want)
		}
	}
	cursors := make([]layout.Cursor, 1)
	x.Begin(&cursors[0], encode("ana"))
	if Finish(cursors); cursors[0].Lo != 2 || cursors[0].Hi != 4 {
		t.Errorf("ana is in rows %d to %d", cursors[0].Lo, cursors[0].Hi)
	}
}

func TestPrefetchEstimateIsCloseOnEvenText(t *testing.T) {
	x := build(t, bytes.Repeat([]byte{0, 1, 2, 3}, layout.BWTSuperblockRows), 4)
	cursors := make([]layout.Cursor, 1)
	x.Begin(&cursors[0], []byte{2, 0, 3, 1, 1, 2})
	extents, guess := AppendPrefetchHints(nil, &cursors[0], 8)
	if Finish(cursors); len(extents) != 4 || guess < cursors[0].Lo-2 || guess > cursors[0].Lo+2 {
		t.Errorf("%d extents and a guess of %d for row %d", len(extents), guess, cursors[0].Lo)
	}
}

func TestSearchOfDamagedIndexStaysInBounds(t *testing.T) {
	kerneltest.EachVersion(t, "Search", func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 2))
		x := build(t, skewed(rng, 1000, 40), 40)
		for _, words := range [][]uint64{x.BWT.Blocks, x.BWT.Codes} {
			for i := range words {
				words[i] = rng.Uint64() &^ (rng.Uint64() & rng.Uint64() << rng.IntN(64))
			}
		}
		guard(t, x, kerneltest.End)
		cursors := make([]layout.Cursor, 1)
		for range 1000 {
			x.Begin(&cursors[0], skewed(rng, 9, 40))
			AppendPrefetchHints(nil, &cursors[0], 8)
			if Finish(cursors); uint(cursors[0].Lo) > 1000 || uint(cursors[0].Hi) > 1000 {
				t.Fatalf("the search ended at %d to %d", cursors[0].Lo, cursors[0].Hi)
			}
		}
	})
}
