package suffix

import (
	"iter"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// findValleys marks the rising suffixes that follow a falling one.
func findValleys[S symbol](j job, text []S) (bitset, error) {
	valleys := newBitset(len(text))
	var next, rising uint64 // of the suffix to the right; the end acts as a falling 0
	err := j.backward(len(text), func(lo, hi int) {
		for w := (hi - 1) / 64; w >= lo/64; w-- {
			symbols := text[w*64:]
			symbols = symbols[:min(64, len(symbols))]
			word := risingBits(symbols, next, rising)
			next, rising = uint64(symbols[0]), word&1
			valleys[w] = word &^ (word << 1)
			if w+1 < len(valleys) {
				valleys[w+1] &^= word >> 63
			}
		}
	})
	valleys[0] &^= 1
	return valleys, err
}

// risingBits marks the rising suffixes among up to 64, given the symbol that
// follows them and whether its suffix rises.
func risingBits[S symbol](symbols []S, next, rising uint64) (word uint64) {
	for i := len(symbols) - 1; i >= 0; i-- {
		c := uint64(symbols[i])
		rising = (c - next - rising) >> 63
		word = word<<1 | rising
		next = c
	}
	return word
}

// A bitset is a set of positions. Its ranges start at a multiple of 64 and end
// at one, or at the end of the set.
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

// each yields the members in [lo, hi), in rising order.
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
