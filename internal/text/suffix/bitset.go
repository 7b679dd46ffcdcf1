package suffix

import (
	"iter"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A bitset is a set of positions. The ranges [lo, hi) given to its methods must
// start at a multiple of 64, and end at one or at the end of the set.
type bitset []uint64

func newBitset(n int) bitset { return mem.Make[uint64](n/64 + 1) }

func (b bitset) bit(i int) uint32 { return uint32(b[uint(i)/64] >> (uint(i) % 64) & 1) }

func (b bitset) words(lo, hi int) bitset { return b[lo/64 : (uint(hi)+63)/64] }

func (b bitset) count(lo, hi int) (n int) {
	for _, word := range b.words(lo, hi) {
		n += bits.OnesCount64(word)
	}
	return n
}

// each yields the members in [lo, hi), in increasing order.
func (b bitset) each(lo, hi int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range b.words(lo, hi) {
			for ; word != 0; word &= word - 1 {
				if !yield(lo + w*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// ranks returns the number of members before each multiple of chunk below n.
func (b bitset) ranks(n, chunk int) []int {
	ranks := make([]int, (n-1)/chunk+1)
	for i := 1; i < len(ranks); i++ {
		ranks[i] = ranks[i-1] + b.count((i-1)*chunk, i*chunk)
	}
	return ranks
}
