package golynski

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/bitvec"
)

// A tally is a list of counts in unary: for each cell a one, then a zero for each
// of its items; and a last one.
type tally struct{ *bitvec.Vector }

func newTally(words []uint64, n int) tally {
	setBit(words, n-1)
	v := bitvec.New(words, n)
	v.SampleForSelect()
	return tally{v}
}

func setBit(words []uint64, i int) { words[uint(i)/64] |= 1 << (uint(i) % 64) }

// before returns the number of items in the cells before cell.
func (t tally) before(cell int) int { return t.Select1(cell) - cell }

// bounds returns before(cell) and before(cell+1), mostly with one select.
func (t tally) bounds(cell int) (first, end int) {
	at := t.Select1(cell)
	first = at - cell
	if rest := t.Word((at+1)/64) >> (uint(at+1) % 64); rest != 0 {
		return first, first + bits.TrailingZeros64(rest)
	}
	return first, t.before(cell + 1)
}

// holder returns the cell of an item, or a negative number if there is no such item.
func (t tally) holder(item int) int { return cellAt(t.Select0(item), item) }

// cellAt returns the cell of an item, given the position of its zero.
func cellAt(zero, item int) int { return zero - item - 1 }
