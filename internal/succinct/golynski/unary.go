package golynski

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// A unary is a list of counts, called cells. Each is written as a one, then a zero for
// each item that it counts, and a last one ends the list: 2, 0, 1 is 100 1 10 1.
type unary struct{ *bitvec.Vector }

// newUnary sets the last of n bits, which ends the list, and indexes them.
func newUnary(words []uint64, n int) unary {
	setBit(words, n-1)
	v := bitvec.New(words, n)
	v.SampleForSelect()
	return unary{v}
}

func setBit(words []uint64, i int) { words[uint(i)/64] |= 1 << (uint(i) % 64) }

// before returns the number of items in the cells before cell.
func (u unary) before(cell int) int { return u.Select1(cell) - cell }

// bounds returns before(cell) and before(cell+1). One select does if the next cell starts in the same word.
func (u unary) bounds(cell int) (first, end int) {
	at := u.Select1(cell)
	first = at - cell
	if rest := u.Word((at+1)/64) >> (uint(at+1) % 64); rest != 0 {
		return first, first + bits.TrailingZeros64(rest)
	}
	return first, u.before(cell + 1)
}

// cellAt returns the cell of an item, given the position of its zero.
func cellAt(zero, item int) int { return zero - item - 1 }
