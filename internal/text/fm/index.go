// Package fm is an FM-index that reads about one block of memory for each
// symbol of a pattern. Its layout is layout.BWT.
package fm

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxRows is the longest text: a Code has 24 bits for a block number.
const MaxRows = 1_500_000_000

// An Index finds the rows of the suffix array that start with a pattern.
type Index struct {
	bwt     layout.BWT
	starts  []uint32 // the first row of each symbol, and then Rows
	spelled []byte   // the symbol at [stretch][first digit][second digit, or 0]
}

const spellings = layout.Digits * layout.Digits

// Rows returns the length of the text.
func (x *Index) Rows() int { return x.bwt.Rows }

// Symbols returns the size of the alphabet.
func (x *Index) Symbols() int { return len(x.starts) - 1 }

// Start returns the number of suffixes that start with a smaller symbol.
func (x *Index) Start(symbol int) int { return int(min(x.starts[symbol], uint32(x.bwt.Rows))) }

// Begin sets c to search for a pattern, which must not be empty.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	c.BWT, c.Symbols = &x.bwt, pattern[:last]
	c.Lo, c.Hi = x.Start(int(pattern[last])), x.Start(int(pattern[last])+1)
}

// Finish runs searches to their ends, all at once. Those that found nothing end with Lo >= Hi.
func Finish(cursors []layout.Cursor) {
	const steps = 32 // short enough not to hold up the collector
	for kernel.Search(cursors, steps) {
	}
}

// Previous returns the symbol before the suffix in row, and the row of the
// suffix that starts with it. The text counts as a circle.
func (x *Index) Previous(row int) (symbol byte, previous int) {
	b := &x.bwt
	block, place := b.Block(0, row), uint(row)%layout.BlockDigits
	first := digitAt(block, place)
	group := x.spelled[row/layout.StretchRows*spellings+int(first)*layout.Digits:][:layout.Digits]
	last := byte(x.Symbols() - 1)
	symbol = min(group[0], last)
	if run := b.Code(symbol, row).Run(); run != layout.RunDirect {
		i := layout.RankDigit(block, first, place)
		symbol = min(group[digitAt(b.Block(run, i), uint(i)%layout.BlockDigits)], last)
	}
	return symbol, b.StepBack(symbol, row)
}

func digitAt(block *layout.DigitBlock, i uint) (digit uint) {
	for plane := range uint(layout.DigitBits) {
		digit |= uint(block[plane*layout.PlaneWords+i/64]>>(i%64)&1) << plane
	}
	return digit
}

// Encode saves the index.
func (x *Index) Encode(w *codec.Writer) {
	w.Int(x.bwt.Rows)
	codec.PutArray(w, x.starts)
	codec.PutArray(w, x.spelled)
	codec.PutArray(w, x.bwt.Codes)
	codec.PutArray(w, x.bwt.Blocks)
}

// Decode loads an index in place. It must not be used after an error.
func Decode(r *codec.Reader) *Index {
	rows := r.IntUpTo(MaxRows)
	x := &Index{starts: codec.Array[uint32](r), spelled: codec.Array[byte](r)}
	x.bwt = newBWT(rows, codec.Array[uint64](r), codec.Array[uint64](r))
	r.Check(x.Symbols() >= 1 && len(x.bwt.Codes) == x.Symbols()*(x.bwt.Stretches+1) &&
		len(x.spelled) == x.bwt.Stretches*spellings && x.bwt.LastBlock >= rows/layout.BlockDigits,
		"the FM-index has arrays of the wrong length")
	return x
}

func newBWT(rows int, codes, blocks []uint64) layout.BWT {
	return layout.BWT{
		Rows: rows, Stretches: stretches(rows), Codes: codes,
		Blocks: blocks, LastBlock: len(blocks)/layout.DigitBlockWords - 1,
	}
}

// A run has a block for the place after its last digit, since searches ask for its rank.
func runBlocks(digits int) int { return digits/layout.BlockDigits + 1 }

func stretches(rows int) int { return rows/layout.StretchRows + 1 }
