package occ

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxRows is the longest text of a Table: a Code has 24 bits for a block number.
const MaxRows = 1_500_000_000

// A Table is the occurrence table of an FM-index, in digits of four bits. Its ranks come
// with the C array added, as a backward step needs them.
type Table struct {
	BWT         layout.BWT
	cArray      []uint32 // the C array: the first row of each symbol, and then Rows
	decodeTable []byte   // from digits to symbols, at [superblock][first digit][second digit, or 0]
}

// decodeTableLen is the length of one superblock's part of the decoding table.
const decodeTableLen = layout.Digits * layout.Digits

// Rows returns the length of the text.
func (x *Table) Rows() int { return x.BWT.Rows }

// Symbols returns the size of the alphabet.
func (x *Table) Symbols() int { return len(x.cArray) - 1 }

// Start returns C[symbol], the number of suffixes that start with a smaller symbol,
// for a symbol from 0 to Symbols.
func (x *Table) Start(symbol int) int { return int(min(x.cArray[symbol], uint32(x.BWT.Rows))) }

// Encode saves the table.
func (x *Table) Encode(w *codec.Writer) {
	w.Int(x.BWT.Rows)
	codec.PutArray(w, x.cArray)
	codec.PutArray(w, x.decodeTable)
	codec.PutArray(w, x.BWT.Codes)
	codec.PutArray(w, x.BWT.Blocks)
}

// DecodeTable loads a table that borrows r's bytes. It must not be used if r has an error.
func DecodeTable(r *codec.Reader) *Table {
	rows := r.IntUpTo(MaxRows)
	x := &Table{cArray: codec.Array[uint32](r), decodeTable: codec.Array[byte](r)}
	x.BWT = newBWT(rows, codec.Array[uint64](r), codec.Array[uint64](r))
	r.Check(x.Symbols() >= 1 && x.Symbols() <= 256 && len(x.BWT.Codes) == x.Symbols()*(x.BWT.Superblocks+1) &&
		len(x.decodeTable) == x.BWT.Superblocks*decodeTableLen && x.BWT.LastBlock >= rows/layout.BlockDigits,
		"the FM-index has arrays of the wrong length")
	return x
}

func newBWT(rows int, codes, blocks []uint64) layout.BWT {
	return layout.BWT{
		Rows: rows, Superblocks: superblocks(rows), Codes: codes,
		Blocks: blocks, LastBlock: len(blocks)/layout.DigitBlockWords - 1,
	}
}

// sequenceBlocks returns the number of blocks for a sequence of digits. The place after
// the last digit needs a block too, since searches ask for the rank there.
func sequenceBlocks(digits int) int { return digits/layout.BlockDigits + 1 }

// superblocks returns the number of superblocks, which likewise cover the row after the last.
func superblocks(rows int) int { return rows/layout.BWTSuperblockRows + 1 }
