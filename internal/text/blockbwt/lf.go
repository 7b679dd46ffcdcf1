package blockbwt

import (
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// intervalsPerCall keeps a kernel call short when every interval misses the cache.
const intervalsPerCall = 256

// ExtendLeft applies LF to all the rows of the intervals in src, and returns the intervals
// that they lead to: about one for each symbol that an interval has in the BWT. src has so
// many rows in all, and so has the result. It reuses the memory of dst. marks, which may
// be nil, is a vector that the caller will rank at the result, and is prefetched.
func (x *Index) ExtendLeft(dst, src []layout.Interval, rows int, marks *layout.Bits) []layout.Interval {
	dst, n := slices.Grow(dst[:0], rows)[:rows], 0
	for ; len(src) > intervalsPerCall; src = src[intervalsPerCall:] {
		n += kernel.ExtendLeft(&x.bwt, dst[n:], src[:intervalsPerCall], marks)
	}
	return dst[:n+kernel.ExtendLeft(&x.bwt, dst[n:], src, marks)]
}

// BlockExtent returns the memory that LF reads for row.
func (x *Index) BlockExtent(row int) layout.Extent { return x.bwt.BlockExtent(row) }

// LFBatch replaces each of rows, which must be below Rows, by LF of it, and stores its symbol of the BWT in symbols.
func (x *Index) LFBatch(symbols []byte, rows []int) {
	var src, dst [64]layout.Interval
	for len(rows) > 0 {
		n := min(len(rows), len(src))
		for i, row := range rows[:n] {
			src[i] = layout.Interval{Lo: row, Hi: row + 1}
		}
		var room [layout.ExtendLookahead]layout.Extent
		first := room[:min(n, len(room))]
		for i := range first {
			first[i] = x.BlockExtent(rows[i])
		}
		kernel.Prefetch(first)
		kernel.ExtendLeft(&x.bwt, dst[:n], src[:n], nil)
		for i, v := range dst[:n] {
			symbols[i], rows[i] = x.firstSymbol(v.Lo), v.Lo
		}
		symbols, rows = symbols[n:], rows[n:]
	}
}

// firstSymbol returns the symbol that the suffix in row starts with: the BWT's first column.
func (x *Index) firstSymbol(row int) byte {
	return byte(x.firstSymbolFrom(int(x.firstSymbols[row>>x.firstShift]), row))
}

// firstSymbolFrom is firstSymbol for a row that starts with symbol or a later one.
func (x *Index) firstSymbolFrom(symbol, row int) int {
	for symbol+1 < x.bwt.Symbols && x.bwt.Bases[symbol+1] <= uint32(row) {
		symbol++
	}
	return symbol
}

func (x *Index) sampleFirstSymbols() {
	x.firstShift = bits.Len(uint(x.bwt.Rows / len(x.firstSymbols)))
	for i, symbol := 0, 0; i < len(x.firstSymbols); i++ {
		symbol = x.firstSymbolFrom(symbol, i<<x.firstShift)
		x.firstSymbols[i] = byte(symbol)
	}
}
