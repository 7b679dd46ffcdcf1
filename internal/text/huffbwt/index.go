// Package huffbwt is an FM-index built for size. Package fm explains the terms.
//
// It keeps the BWT in a Huffman-shaped wavelet tree (Mäkinen and Navarro, "Succinct Suffix
// Arrays Based on Run-Length Encoding", 2005). Each node has a bit for every symbol whose
// code passes through it, which says to which child the symbol goes. For the BWT of
// banana$, with the codes a = 0, n = 10, $ = 110 and b = 111:
//
//	a n n b $ a a
//	0 1 1 1 1 0 0
//	 /         \
//	a        n n b $
//	         0 0 1 1
//	          /   \
//	         n    b $
//	              1 0
//
// A node is a plain bit vector, or an RRR-compressed one where that is smaller. The tree
// then takes about the high-order entropy of the text (Mäkinen and Navarro, "Implicit
// Compression Boosting with Applications to Self-Indexing", 2007). An LF step costs a rank
// for each bit of the symbol's code, and a backward step on an interval two.
package huffbwt

import (
	"math"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// An Index finds the rows of the suffix array that start with a pattern. One decoded
// from damaged bytes may give wrong rows, but only from 0 to Rows.
type Index struct {
	cArray []uint32 // the C array: the first row of each symbol, and then Rows
	shape
	// The bit vector of each inner node of the shape.
	bits []wavematrix.Level
}

// Rows returns the length of the text.
func (x *Index) Rows() int { return x.bits[root].Len() }

// Symbols returns the size of the alphabet.
func (x *Index) Symbols() int { return len(x.cArray) - 1 }

// Start returns C[symbol], the number of suffixes that start with a smaller symbol,
// for a symbol from 0 to Symbols.
func (x *Index) Start(symbol int) int { return int(min(x.cArray[symbol], uint32(x.Rows()))) }

// Begin does the whole backward search for a pattern, which must not be empty. It leaves
// the interval in c, with no symbols for fm.Finish to match.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	lo, hi := x.Start(int(pattern[last])), x.Start(int(pattern[last])+1)
	for i := last - 1; i >= 0 && lo < hi; i-- {
		lo, hi = x.backwardStep(pattern[i], lo, hi)
	}
	*c = layout.Cursor{Lo: lo, Hi: hi}
}

// backwardStep turns the interval [lo, hi) of a pattern into that of symbol followed by
// the pattern. It takes both ends down the symbol's path, which leaves their ranks.
func (x *Index) backwardStep(symbol byte, lo, hi int) (int, int) {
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
	return x.firstColumnRow(symbol, lo), x.firstColumnRow(symbol, hi)
}

// firstColumnRow returns C[symbol] + rank, but at most Rows: the row of the suffix with
// that rank among those that start with symbol.
func (x *Index) firstColumnRow(symbol byte, rank int) int {
	start := x.Start(int(symbol))
	return start + min(rank, x.Rows()-start)
}

// LFBatch replaces each of rows by LF of it, and stores its symbol of the BWT in symbols.
func (x *Index) LFBatch(symbols []byte, rows []int) {
	for i, row := range rows {
		symbols[i], rows[i] = x.LF(row)
	}
}

// LF is the LF step, as in package fm: it returns c = BWT[row] and C[c] + rank(c, row).
// One descent finds both, since the bits at row lead to the leaf of c.
func (x *Index) LF(row int) (symbol byte, lf int) {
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
	return symbol, x.firstColumnRow(symbol, row)
}

// Encode saves the index, each node as a wavelet matrix of one level. The shape is not
// saved, since it follows from the C array.
func (x *Index) Encode(w *codec.Writer) {
	codec.PutArray(w, x.cArray)
	for _, level := range x.bits {
		(&wavematrix.Matrix{Len: level.Len(), Levels: []wavematrix.Level{level}}).Encode(w)
	}
}

// Decode loads an index that borrows r's bytes. It must not be used if r has an error.
func Decode(r *codec.Reader) *Index {
	x := &Index{cArray: codec.Array[uint32](r)}
	if !r.Check(1 <= x.Symbols() && x.Symbols() <= 256, "the FM-index has an impossible alphabet") {
		return x
	}
	x.shape = newShape(x.cArray)
	for range x.children {
		if m := wavematrix.Decode(r); r.Check(len(m.Levels) == 1 && m.Len <= math.MaxInt32, "the FM-index has an impossible node") {
			x.bits = append(x.bits, m.Levels[0])
		}
	}
	return x
}
