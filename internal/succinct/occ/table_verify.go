package occ

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

var errBWT = errors.New("the FM-index does not hold the BWT of its text")

// Verify returns an error unless the table holds bwt. It asks for LF of every row, and for
// a backward step by every symbol at both ends of every block, which reads every count.
// Between those ends a symbol's rank rises where LF finds it, provided that it has its code to itself.
func (x *Table) Verify(ctx context.Context, bwt []byte) error {
	// bases[i][c] is C[c] + rank(c) at the start of superblock i.
	bases := make([][256]uint32, superblocks(len(bwt))+1)
	for row, symbol := range bwt {
		bases[row/layout.BWTSuperblockRows+1][symbol]++
	}
	row := uint32(0)
	for symbol := range x.Symbols() {
		if x.cArray[symbol] != row {
			return errBWT
		}
		for i := range bases {
			row += bases[i][symbol]
			bases[i][symbol] = row
		}
	}
	if len(bwt) != x.Rows() || x.cArray[x.Symbols()] != uint32(len(bwt)) {
		return errBWT
	}
	var wrong atomic.Bool
	err := parallel.For(ctx, len(bwt)+1, layout.BWTSuperblockRows, func(_, lo, hi int) {
		if !x.codesDecode(lo) || !x.holdsRows(bwt, lo, hi, &bases[lo/layout.BWTSuperblockRows]) {
			wrong.Store(true)
		}
	})
	if err == nil && wrong.Load() {
		return errBWT
	}
	return err
}

// codesDecode reports whether each code in the superblock of row decodes to its own symbol,
// through the same second digits as LF reads.
func (x *Table) codesDecode(row int) bool {
	for symbol := range x.Symbols() {
		code := x.BWT.Code(byte(symbol), row)
		if code.GroupBlock() == layout.AbsentSymbol {
			continue
		}
		if x.decode(row, code.First(), code.Second()) != byte(symbol) || code.GroupBlock() == layout.SingleDigit && code.Second() != 0 ||
			x.BWT.Code(x.decode(row, code.First(), 0), row).GroupBlock() != code.GroupBlock() {
			return false
		}
	}
	return true
}

// holdsRows checks rows lo to hi-1 of one superblock, which may include the row after the
// last. next has the result of a backward step by each symbol from row lo, and is overwritten.
func (x *Table) holdsRows(bwt []byte, lo, hi int, next *[256]uint32) bool {
	for row := lo; row < hi; row++ {
		if place := row % layout.BlockDigits; place == 0 || place == layout.BlockDigits-1 || row == len(bwt) {
			for symbol, want := range next[:x.Symbols()] {
				if x.BWT.BackwardStep(byte(symbol), row) != int(want) {
					return false
				}
			}
		}
		if row < len(bwt) {
			if symbol, lf := x.LF(row); symbol != bwt[row] || lf != int(next[symbol]) {
				return false
			}
			next[bwt[row]]++
		}
	}
	return true
}
