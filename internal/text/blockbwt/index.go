// Package blockbwt is a compressed FM-index that reads one block of memory for each step.
//
// The BWT sorts symbols by what follows them, so a stretch of it holds few symbols, and
// those very unevenly. Coding each block of 1,024 rows by its own frequencies therefore
// comes near the text's high-order entropy: Kärkkäinen and Puglisi's fixed-block
// compression boosting (SPIRE 2011). Where they have a Huffman-shaped wavelet tree in each
// block, this has a few levels of wider digits in bit planes, so that a rank is a
// few vector instructions. layout.CompressedBWT draws the format.
//
// Space is 1.5 to 3.5 bits a symbol on source code and markup, and 5 on proteins. A rank
// reads two small tables, and then 2 to 10 neighbouring cache lines. LF on a whole interval
// costs a rank for each symbol that is in it.
package blockbwt

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxRows is the longest text: offsets take 32 bits, and a block less than 2 bytes a row.
const MaxRows = 1<<31 - 1<<20

// An Index finds the rows of the suffix array that start with a pattern. One decoded
// from a damaged file gives wrong rows, but only from 0 to Rows.
type Index struct {
	bwt layout.CompressedBWT
	// firstSymbols holds the symbol that every 2^firstShift-th row starts with, or a smaller one.
	firstSymbols [1 << 10]byte
	firstShift   int
}

// Rows returns the length of the text.
func (x *Index) Rows() int { return x.bwt.Rows }

// Symbols returns the size of the alphabet.
func (x *Index) Symbols() int { return x.bwt.Symbols }

// Start returns C[symbol], the number of suffixes that start with a smaller symbol,
// for a symbol from 0 to Symbols.
func (x *Index) Start(symbol int) int {
	if symbol == x.bwt.Symbols {
		return x.bwt.Rows
	}
	return int(min(x.bwt.Bases[symbol], uint32(x.bwt.Rows)))
}

// Encode saves the index.
func (x *Index) Encode(w *codec.Writer) {
	b := &x.bwt
	w.Int(b.Rows)
	w.Int(b.Symbols)
	codec.PutArray(w, b.Bases)
	codec.PutArray(w, b.Masks)
	codec.PutArray(w, b.Offsets)
	codec.PutArray(w, b.Data)
}

// Decode loads an index that borrows r's bytes. It must not be used if r has an error.
func Decode(r *codec.Reader) *Index {
	b := layout.CompressedBWT{
		Rows: r.IntUpTo(MaxRows), Symbols: r.IntUpTo(256),
		Bases: codec.Array[uint32](r), Masks: codec.Array[uint64](r), Offsets: codec.Array[uint32](r), Data: codec.Array[byte](r),
	}
	b.Superblocks, b.LastOffset = superblocks(b.Rows), len(b.Data)-layout.CompressedPadding
	if !r.Check(b.Symbols > 0 && b.LastOffset >= 0 && len(b.Bases) == (b.Superblocks+1)*b.Symbols &&
		len(b.Masks) == b.Superblocks*b.Symbols && len(b.Offsets) == b.Superblocks*layout.CompressedBlocksPerSuper+1,
		"the FM-index has arrays of the wrong length") {
		return new(Index)
	}
	return newIndex(b)
}

func newIndex(b layout.CompressedBWT) *Index {
	x := &Index{bwt: b}
	x.sampleFirstSymbols()
	return x
}

// superblocks returns the number of superblocks, which also cover the row after the last.
func superblocks(rows int) int { return rows>>layout.CompressedSuperblockShift + 1 }
