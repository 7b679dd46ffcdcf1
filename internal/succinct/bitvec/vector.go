// Package bitvec answers rank and select on an uncompressed bit vector, with a
// two-level rank directory after Jacobson and sampled select after Clark.
//
//	words    | block: 512 bits | block | block | ...            | tail |
//	counts   the ones before each block, modulo 2^16            3.13% of the words
//	supers   the ones before each superblock of 2^16 bits       0.10%
//	samples  the blocks of evenly spaced ones, and of zeros     up to 0.76%
//
// A block is a cache line. The tail is a copy of the last, partial block, so that
// nothing is read past the caller's words.
//
// Rank takes constant time: it reads a superblock's count, a block's count and the
// block. Select takes constant time on average: two samples bound the blocks that may
// hold the bit, a window of 32 counts is compared with k at once, and one block is
// searched. If the samples are more than a window apart, a binary search comes first.
//
// The queries themselves are kernels, which read a [layout.Bits]. A [Short] does without
// that struct, which is larger than a few hundred bits are.
package bitvec

import (
	"math"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

// MaxLen is the most bits that a vector holds: block numbers take 32 bits.
const MaxLen = min(1<<(32+layout.BlockShift)-1, math.MaxInt)

// A Vector is an immutable sequence of bits. One decoded from damaged data gives
// wrong answers, but Rank1 stays from 0 to i and the selects from -1 to Len-1.
type Vector struct {
	Bits        layout.Bits
	ones, zeros layout.Samples // for Select1 and Select0
}

// New indexes the first n bits of words, which it borrows, for rank. Select
// works too, but by binary search until SampleForSelect is called.
func New(words []uint64, n int) *Vector {
	wholeBlocks := n / layout.BlockBits
	v := &Vector{Bits: layout.Bits{
		Len:              n,
		WholeBlocks:      wholeBlocks,
		Words:            words[:wholeBlocks*layout.BlockWords],
		Counts:           Make[uint16](countsLen(wholeBlocks)),
		SuperblockCounts: make([]uint64, supersLen(wholeBlocks)),
		Tail:             maskedTail(words[wholeBlocks*layout.BlockWords:], n%layout.BlockBits),
	}}
	fillRankDirectory(&v.Bits)
	v.sampleIntervals(1)
	return v
}

// Make allocates an array of a directory. Only a long one is worth the padding that aligns it.
func Make[T mem.Integer](n int) []T {
	if n < 1024 {
		return make([]T, n)
	}
	return mem.Make[T](n)
}

// countsLen includes padding, so that select can load a window of counts from any block.
func countsLen(wholeBlocks int) int { return wholeBlocks + layout.Window }

func supersLen(wholeBlocks int) int { return wholeBlocks/layout.SuperblockBlocks + 1 }

// maskedTail returns the first n bits of words, fewer than a block, followed by zeros.
func maskedTail(words []uint64, n int) (tail layout.Block) {
	copy(tail[:], words[:(n+63)/64])
	tail[n/64] &= 1<<(n%64) - 1
	return tail
}

// fillRankDirectory sets SuperblockCounts, Counts and Ones, a superblock at a time.
func fillRankDirectory(b *layout.Bits) {
	for s := range b.SuperblockCounts {
		b.SuperblockCounts[s] = uint64(b.Ones)
		first := s * layout.SuperblockBlocks
		counts := b.Counts[first:min(first+layout.SuperblockBlocks, b.WholeBlocks)]
		b.Ones = kernel.CountBlocks(&layout.BlocksToCount{Counts: counts, Words: b.Words[first*layout.BlockWords:]}, b.Ones)
	}
	b.Ones = kernel.CountBlocks(&layout.BlocksToCount{Counts: b.Counts[b.WholeBlocks:][:1], Words: b.Tail[:]}, b.Ones)
	for j := b.WholeBlocks + 1; j < len(b.Counts); j++ {
		b.Counts[j] = uint16(b.Ones)
	}
}

// Len returns the number of bits.
func (v *Vector) Len() int { return v.Bits.Len }

// Ones returns the number of set bits.
func (v *Vector) Ones() int { return v.Bits.Ones }

// Zeros returns the number of clear bits.
func (v *Vector) Zeros() int { return v.Bits.Len - v.Bits.Ones }

// Overhead returns the bytes that v takes besides its borrowed words.
func (v *Vector) Overhead() int {
	return int(unsafe.Sizeof(*v)) + 2*len(v.Bits.Counts) + 8*len(v.Bits.SuperblockCounts) + 4*(len(v.ones.Blocks)+len(v.zeros.Blocks))
}

// Word returns bits 64j to 64j+63, with zeros from Len on, for 0 <= j <= Len/64.
func (v *Vector) Word(j int) uint64 {
	if uint(j) < uint(len(v.Bits.Words)) {
		return v.Bits.Words[j]
	}
	return v.Bits.Tail[j&(layout.BlockWords-1)]
}

// Get returns bit i, for 0 <= i <= Len. Bit Len is clear.
func (v *Vector) Get(i int) bool { return v.Word(i>>6)>>(i&63)&1 != 0 }

// Rank1 returns the number of ones before position i. An i outside 0 to Len counts as Len.
func (v *Vector) Rank1(i int) int {
	at := min(uint(i), uint(v.Bits.Len))
	return int(min(uint(kernel.Rank1(&v.Bits, int(at))), at))
}

// Select1 returns the position of the one with k ones before it, or -1.
func (v *Vector) Select1(k int) int { return kernel.Select1(&v.Bits, &v.ones, k) }

// Select0 returns the position of the zero with k zeros before it, or -1.
func (v *Vector) Select0(k int) int { return kernel.Select0(&v.Bits, &v.zeros, k) }
