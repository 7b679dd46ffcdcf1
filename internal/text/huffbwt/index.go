// Package huffbwt is a compressed FM-index: the Burrows-Wheeler transform in a
// Huffman-shaped wavelet tree, each of whose nodes is plain or RRR. It takes about
// the high-order entropy of the text, and a rank for each bit of a symbol's code.
package huffbwt

import (
	"math"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// An Index finds the rows of the suffix array that start with a pattern. One
// decoded from nonsense gives wrong rows, but only from 0 to Rows.
type Index struct {
	starts []uint32 // the first row of each symbol, and then Rows
	shape
	// By node: the next bit of each code that passes there.
	bits []matrix.Level
}

// Rows returns the length of the text.
func (x *Index) Rows() int { return x.bits[root].Len() }

// Symbols returns the size of the alphabet.
func (x *Index) Symbols() int { return len(x.starts) - 1 }

// Start returns the number of suffixes that start with a smaller symbol.
func (x *Index) Start(symbol int) int { return int(min(x.starts[symbol], uint32(x.Rows()))) }

// Begin does the whole search for a pattern, which must not be empty, and leaves c with no symbols.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	lo, hi := x.Start(int(pattern[last])), x.Start(int(pattern[last])+1)
	for i := last - 1; i >= 0 && lo < hi; i-- {
		lo, hi = x.stepBack(pattern[i], lo, hi)
	}
	*c = layout.Cursor{Lo: lo, Hi: hi}
}

// stepBack returns the rows that start with symbol and go on as rows lo to hi-1 start.
func (x *Index) stepBack(symbol byte, lo, hi int) (int, int) {
	for node, code := root, x.codes[symbol]; node >= 0 && lo < hi; code >>= 1 {
		level := x.bits[node]
		lo, hi = min(lo, level.Len()), min(hi, level.Len())
		if onesLo, onesHi := level.Rank1(lo), level.Rank1(hi); code&1 == 1 {
			lo, hi = onesLo, onesHi
		} else {
			lo, hi = lo-onesLo, hi-onesHi
		}
		node = x.children[node][code&1]
	}
	return x.row(symbol, lo), x.row(symbol, hi)
}

// row returns the row of the suffix that starts with the given occurrence of symbol.
func (x *Index) row(symbol byte, occurrence int) int {
	start := x.Start(int(symbol))
	return start + min(occurrence, x.Rows()-start)
}

// Previous returns the symbol before the suffix in row, and the row of the
// suffix that starts with it. The text counts as a circle.
func (x *Index) Previous(row int) (symbol byte, previous int) {
	node := root
	for node >= 0 {
		level := x.bits[node]
		row = min(row, level.Len())
		if ones := level.Rank1(row); row < level.Len() && level.Get(row) {
			row, node = ones, x.children[node][1]
		} else {
			row, node = row-ones, x.children[node][0]
		}
	}
	symbol = byte(min(^node, x.Symbols()-1))
	return symbol, x.row(symbol, row)
}

// Encode saves the index. The shape follows from the starts.
func (x *Index) Encode(w *codec.Writer) {
	codec.PutArray(w, x.starts)
	for _, level := range x.bits {
		(&matrix.Matrix{Len: level.Len(), Levels: []matrix.Level{level}}).Encode(w)
	}
}

// Decode loads an index in place. It must not be used after an error.
func Decode(r *codec.Reader) *Index {
	x := &Index{starts: codec.Array[uint32](r)}
	if !r.Check(1 <= x.Symbols() && x.Symbols() <= 256, "the FM-index has an impossible alphabet") {
		return x
	}
	x.shape = newShape(x.starts)
	for range x.children {
		if m := matrix.Decode(r); r.Check(len(m.Levels) == 1 && m.Len <= math.MaxInt32, "the FM-index has an impossible node") {
			x.bits = append(x.bits, m.Levels[0])
		}
	}
	return x
}
