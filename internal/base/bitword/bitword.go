// Package bitword holds what the compressed bit vectors share: word arithmetic and an interface.
package bitword

import "math/bits"

// A Bit is what a query counts. It is a mask, so that one body of code serves
// both values without a branch.
type Bit uint

// The two bits.
const (
	One  Bit = 0
	Zero     = ^One
)

// Count returns how many of length bits are b, given how many are ones.
func (b Bit) Count(ones, length uint) uint { return ones ^ uint(b) + (length+1)&uint(b) }

// Among is Count for signed numbers, the length first.
func (b Bit) Among(length, ones int) int { return length&int(b) + (ones ^ int(b)) - int(b) }

// Side tells whether the b with k others before it lies in a low part (0) or
// after it (1), and returns its number on that side.
func (b Bit) Side(k, lowOnes, lowBits uint) (side, rest uint) {
	low := b.Count(lowOnes, lowBits)
	side = ^(k - low) >> (bits.UintSize - 1)
	return side, k - low&-side
}

// Find returns the position of the b with k others before it in the low width
// bits of word. The width is a power of two, and the result is always below it.
func (b Bit) Find(word uint64, width, k uint) (at uint) {
	for width /= 2; width > 0; width /= 2 {
		var side uint
		side, k = b.Side(k, OnesBelow(word>>(at%64), width), width)
		at += width & -side
	}
	return at
}

// OnesBelow returns the ones in the low n%64 bits of word.
func OnesBelow(word uint64, n uint) uint { return uint(bits.OnesCount64(word & (1<<(n%64) - 1))) }

// Window returns the 64 bits of words that start at bit at, with zeros from bit n on.
func Window(words []uint64, n int, at uint) uint64 {
	if at >= uint(n) {
		return 0
	}
	w := words[at/64] >> (at % 64)
	if next := at/64 + 1; next < uint(len(words)) {
		w |= words[next] << (64 - at%64)
	}
	return w & (1<<(uint(n)-at) - 1)
}

// Last returns the last of 0 to n-1 whose count is at most k, or 0. Counts rise.
func Last(n, k uint, count func(uint) uint) (last uint) {
	for ; n > 1; n -= n / 2 {
		_, below := bits.Sub(k, count(last+n/2), 0)
		last += n / 2 & (below - 1)
	}
	return last
}
