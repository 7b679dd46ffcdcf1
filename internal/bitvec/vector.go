// Package bitvec answers rank and select on a plain bit vector.
package bitvec

import (
	"github.com/wavetop/wavetop/fallback"
	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/mem"
)

// MaxLen is the most bits that a vector holds: block numbers take 32 bits.
const MaxLen = min(1<<(32+layout.BlockShift), 1<<(intBits-1)) - 1

const intBits = 32 << (^uint(0) >> 63)

// A Vector is an immutable sequence of bits. One decoded from nonsense gives
// wrong answers, but Rank stays from 0 to i and Select from -1 to Len-1.
type Vector struct {
	bits        layout.Bits
	ones, zeros layout.Samples
}

// New indexes the first n bits of words, which it borrows, for rank. Select
// works too, but by binary search until SampleForSelect is called.
func New(words []uint64, n int) *Vector {
	whole := n / layout.BlockBits
	v := &Vector{bits: layout.Bits{
		Len:    n,
		Whole:  whole,
		Words:  words[:whole*layout.BlockWords],
		Counts: mem.Make[uint16](countsLen(whole)),
		Supers: make([]uint64, supersLen(whole)),
	}}
	v.bits.Tail = maskedTail(words[len(v.bits.Words):], n%layout.BlockBits)
	count(&v.bits)
	v.sample(0)
	return v
}

func countsLen(whole int) int { return whole + 1 + layout.Window }
func supersLen(whole int) int { return whole/layout.SuperBlocks + 1 }

func maskedTail(words []uint64, n int) (tail layout.Block) {
	copy(tail[:], words[:(n+63)/64])
	tail[n/64] &= 1<<(n%64) - 1
	return tail
}

// count fills the rank directory.
func count(b *layout.Bits) {
	for s := range b.Supers {
		b.Supers[s] = uint64(b.Ones)
		first := s * layout.SuperBlocks
		counts := b.Counts[first:min(first+layout.SuperBlocks, b.Whole)]
		b.Ones = fallback.CountBlocks(counts, b.Words[first*layout.BlockWords:], b.Ones)
	}
	b.Ones = fallback.CountBlocks(b.Counts[b.Whole:b.Whole+1], b.Tail[:], b.Ones)
	for j := b.Whole + 1; j < len(b.Counts); j++ {
		b.Counts[j] = uint16(b.Ones)
	}
}

// Layout returns the vector as kernels see it.
func (v *Vector) Layout() *layout.Bits { return &v.bits }

// Len returns the number of bits.
func (v *Vector) Len() int { return v.bits.Len }

// Ones returns the number of set bits.
func (v *Vector) Ones() int { return v.bits.Ones }

// Zeros returns the number of clear bits.
func (v *Vector) Zeros() int { return v.bits.Len - v.bits.Ones }

// Word returns bits 64j to 64j+63, with zeros from Len on, for 0 <= j <= Len/64.
func (v *Vector) Word(j int) uint64 {
	if j < len(v.bits.Words) {
		return v.bits.Words[j]
	}
	return v.bits.Tail[j&(layout.BlockWords-1)]
}

// Get returns bit i, for 0 <= i <= Len. Bit Len is clear.
func (v *Vector) Get(i int) bool { return v.Word(i>>6)>>(i&63)&1 != 0 }

// Rank1 returns the number of ones before position i. An i outside 0 to Len counts as Len.
func (v *Vector) Rank1(i int) int {
	at := min(uint(i), uint(v.bits.Len))
	return int(min(uint(fallback.Rank1(&v.bits, int(at))), at))
}

// Select1 returns the position of the one with k ones before it, or -1.
func (v *Vector) Select1(k int) int {
	if uint(k) >= uint(v.Ones()) {
		return -1
	}
	return fallback.Select1(&v.bits, &v.ones, k)
}

// Select0 returns the position of the zero with k zeros before it, or -1.
func (v *Vector) Select0(k int) int {
	if uint(k) >= uint(v.Zeros()) {
		return -1
	}
	return fallback.Select0(&v.bits, &v.zeros, k)
}
