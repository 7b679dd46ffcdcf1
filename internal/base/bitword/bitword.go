// Package bitword has the arithmetic on words that the bit vectors share: counting and
// selecting either kind of bit, without branches.
package bitword

import "math/bits"

// A Bit is the kind of bit that a query counts or seeks, One or Zero. Its value is the mask
// that turns those bits into ones by XOR, so that the same code serves both without a branch.
type Bit uint

// The two kinds of bit.
const (
	One  Bit = 0
	Zero     = ^One
)

// Count returns how many of length bits are b, given how many are ones: that is ones for
// One, and length-ones for Zero.
func (b Bit) Count(ones, length uint) uint { return ones ^ uint(b) + (length+1)&uint(b) }

// CountInt is Count for ints. Note that it takes the length first.
func (b Bit) CountInt(length, ones int) int { return length&int(b) + (ones ^ int(b)) - int(b) }

// ChoosePart is one step of a select by binary search. Some bits are cut in two, and the low part
// has lowBits bits, of which lowOnes are ones. ChoosePart tells whether the b with k others before
// it lies in the low part (0) or the high one (1), and how many come before it in that part.
func (b Bit) ChoosePart(k, lowOnes, lowBits uint) (side, rest uint) {
	low := b.Count(lowOnes, lowBits)
	side = ^(k - low) >> (bits.UintSize - 1)
	return side, k - low&-side
}

// Select returns the position of the b with k others before it in the low width bits of word.
// The width is a power of two. The result is below it even if there is no such bit.
func (b Bit) Select(word uint64, width, k uint) (at uint) {
	for width /= 2; width > 0; width /= 2 {
		var side uint
		side, k = b.ChoosePart(k, OnesBelow(word>>(at%64), width), width)
		at += width & -side
	}
	return at
}

// OnesBelow returns the ones in the low n%64 bits of word.
func OnesBelow(word uint64, n uint) uint { return uint(bits.OnesCount64(word & (1<<(n%64) - 1))) }

// WordAt returns the 64 bits of words that start at bit at, with zeros from bit n on.
func WordAt(words []uint64, n int, at uint) uint64 {
	if at >= uint(n) {
		return 0
	}
	w := words[at/64] >> (at % 64)
	if next := at/64 + 1; next < uint(len(words)) {
		w |= words[next] << (64 - at%64)
	}
	return w & (1<<(uint(n)-at) - 1)
}

// LastAtMost returns the greatest i below n for which count(i) <= k, or 0 if there is none.
// count must not decrease. It is a binary search that does not branch on the comparisons.
func LastAtMost(n, k uint, count func(uint) uint) (last uint) {
	for ; n > 1; n -= n / 2 {
		_, below := bits.Sub(k, count(last+n/2), 0)
		last += n / 2 & (below - 1)
	}
	return last
}
