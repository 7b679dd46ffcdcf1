package fm

import "github.com/wavetop/wavetop/internal/base/layout"

// LF is the LF step, the last-to-first mapping. It returns c = BWT[row], the symbol
// before the suffix in row, and C[c] + rank(c, row), the row of the suffix that starts
// with that symbol.
//
// If the text's last symbol also occurs elsewhere, the rows for that symbol need a
// correction, which is left to the caller. Its occurrence at the primary index leads to
// row C[c], so each of its occurrences above that index leads one row further than lf.
func (x *Index) LF(row int) (symbol byte, lf int) {
	b := &x.bwt
	block, place := b.Block(0, row), uint(row)%layout.BlockDigits
	first := digitAt(block, place)
	// The symbols with this first digit, by second digit. A single-digit symbol is alone at 0.
	group := x.decodeTable[row/layout.BWTSuperblockRows*decodeTableLen+int(first)*layout.Digits:][:layout.Digits]
	last := byte(x.Symbols() - 1) // a damaged table must not lead outside the alphabet
	symbol = min(group[0], last)
	if groupBlock := b.Code(symbol, row).GroupBlock(); groupBlock != layout.SingleDigit {
		i := layout.RankDigit(block, first, place)
		symbol = min(group[digitAt(b.Block(groupBlock, i), uint(i)%layout.BlockDigits)], last)
	}
	return symbol, b.BackwardStep(symbol, row)
}

// digitAt collects digit i of a block from the four bit planes.
func digitAt(block *layout.DigitBlock, i uint) (digit uint) {
	for plane := range uint(layout.DigitBits) {
		digit |= uint(block[plane*layout.PlaneWords+i/64]>>(i%64)&1) << plane
	}
	return digit
}
