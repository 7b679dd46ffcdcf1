package occ

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// LF is the LF step, the last-to-first mapping. It returns c = BWT[row], the symbol
// before the suffix in row, and C[c] + rank(c, row), the row of the suffix that starts
// with that symbol.
//
// If the text's last symbol also occurs elsewhere, the rows for that symbol need a
// correction, which is left to the caller. Its occurrence at the primary index leads to
// row C[c], so each of its occurrences above that index leads one row further than lf.
func (x *Table) LF(row int) (symbol byte, lf int) {
	first, symbol, code, rank := x.readFirst(row)
	if code.GroupBlock() != layout.SingleDigit {
		return x.readSecond(row, first, code.GroupBlock(), rank)
	}
	return symbol, int(min(uint(code.Base())+uint(rank), uint(x.BWT.Rows)))
}

// batchRows is the number of rows whose cache misses LFBatch overlaps.
const batchRows = 64

// LFBatch replaces each row by LF of it, and stores its BWT symbol in symbols.
func (x *Table) LFBatch(symbols []byte, rows []int) {
	if len(rows) == 1 {
		symbols[0], rows[0] = x.LF(rows[0])
		return
	}
	for len(rows) > 0 {
		n := min(len(rows), batchRows)
		x.lfTogether(symbols[:n], rows[:n])
		symbols, rows = symbols[n:], rows[n:]
	}
}

// lfTogether is LFBatch for at most batchRows rows: it reads all first digits, then all second digits.
func (x *Table) lfTogether(symbols []byte, rows []int) {
	var hints [batchRows]layout.Extent
	for j, row := range rows {
		hints[j] = x.blockHint(0, row)
	}
	kernel.Prefetch(hints[:len(rows)])

	var waiting [batchRows]struct{ j, first, groupBlock, rank uint32 }
	n := 0
	for j, row := range rows {
		first, symbol, code, rank := x.readFirst(row)
		if code.GroupBlock() == layout.SingleDigit {
			symbols[j], rows[j] = symbol, int(min(uint(code.Base())+uint(rank), uint(x.BWT.Rows)))
			continue
		}
		w := &waiting[n]
		w.j, w.first, w.groupBlock, w.rank = uint32(j), uint32(first), uint32(code.GroupBlock()), uint32(rank)
		hints[n] = x.blockHint(code.GroupBlock(), rank)
		n++
	}
	kernel.Prefetch(hints[:n])
	for _, w := range waiting[:n] {
		symbols[w.j], rows[w.j] = x.readSecond(rows[w.j], uint(w.first), int(w.groupBlock), int(w.rank))
	}
}

// blockHint returns the block that holds digit i of the sequence that begins at block start.
func (x *Table) blockHint(start, i int) layout.Extent {
	const blockBytes = 8 * layout.DigitBlockWords
	at := (start + int(uint(i)/layout.BlockDigits)) * blockBytes
	return layout.ExtentOf(x.BWT.Blocks, at, at+blockBytes)
}

// readFirst returns the first digit of a row and its rank in the superblock, and a symbol
// with that first digit and its code. That is the row's own symbol if the code has one digit.
func (x *Table) readFirst(row int) (first uint, symbol byte, code layout.Code, rank int) {
	block, place := x.BWT.Block(0, row), uint(row)%layout.BlockDigits
	first = digitAt(block, place)
	symbol = x.decode(row, first, 0)
	return first, symbol, x.BWT.Code(symbol, row), layout.RankDigit(block, first, place)
}

// readSecond finishes LF of a row whose second digit is digit i of the sequence at groupBlock.
func (x *Table) readSecond(row int, first uint, groupBlock, i int) (symbol byte, lf int) {
	block, place := x.BWT.Block(groupBlock, i), uint(i)%layout.BlockDigits
	second := digitAt(block, place)
	symbol = x.decode(row, first, second)
	return symbol, int(min(uint(x.BWT.Code(symbol, row).Base())+uint(layout.RankDigit(block, second, place)), uint(x.BWT.Rows)))
}

// decode returns the symbol that two digits stand for in the superblock of row. A damaged
// table must not lead outside the alphabet.
func (x *Table) decode(row int, first, second uint) byte {
	return min(x.decodeTable[uint(row)/layout.BWTSuperblockRows*decodeTableLen+first*layout.Digits+second], byte(x.Symbols()-1))
}

// digitAt collects digit i of a block from the four bit planes.
func digitAt(block *layout.DigitBlock, i uint) uint {
	const planes = layout.PlaneWords
	w, bit := i/64, i%64
	return uint(block[w]>>bit&1 | block[planes+w]>>bit&1<<1 | block[2*planes+w]>>bit&1<<2 | block[3*planes+w]>>bit&1<<3)
}
