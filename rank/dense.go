package rank

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/dense"
)

// A Dense is an immutable sequence of bits with a count for every word. Its methods are those of
// [Vector]. On amd64 and arm64, Get, the ranks, and the usual case of NextOne and PrevOne are
// inlined into the caller. Get one from [NewDense] or [LoadDense]: the zero value is not usable.
type Dense struct{ bits dense.Vector }

// NewDense indexes the first n bits of words, in linear time. It borrows words, as [New] does.
// It panics unless n is from 0 to 64×len(words) and below 2^35.
func NewDense(words []uint64, n int) *Dense {
	checkLen(words, n, dense.MaxLen)
	v := new(Dense)
	v.bits.Init(words, n)
	return v
}

func (v *Dense) isBuilt() bool { return v.bits.SuperblockCounts != nil }

// Len returns the number of bits, in constant time.
func (v *Dense) Len() int { return v.bits.Len }

// Ones returns the number of set bits, in constant time.
func (v *Dense) Ones() int { return v.bits.Ones }

// Size returns the bytes that v takes on top of the words, in constant time: from 25% to 48%
// of theirs, and up to 96 bytes more.
func (v *Dense) Size() int { return v.bits.Overhead() }

// Get returns bit i, in constant time. It panics unless 0 <= i < Len.
func (v *Dense) Get(i int) bool {
	if uint(i) >= uint(v.bits.Len) {
		panic(rangeError{v, i})
	}
	return v.bits.Word(uint(i)/64)>>(i&63)&1 != 0
}

// Rank1 returns the number of ones before position i, in constant time.
// It panics unless 0 <= i <= Len.
func (v *Dense) Rank1(i int) int {
	return inlined(func() int {
		if uint(i) < uint(v.bits.Len) {
			return int(v.bits.OnesThrough(uint(i)/64)) - bits.OnesCount64(v.bits.Word(uint(i)/64)>>(i&63))
		}
		if i != v.bits.Len {
			panic(rangeError{v, i})
		}
		return v.bits.Ones
	})
}

// Rank0 is [Dense.Rank1] for zeros.
func (v *Dense) Rank0(i int) int { return i - v.Rank1(i) }

// GetRank1 returns Get(i) and Rank1(i), in the time of the rank. It panics unless 0 <= i < Len.
func (v *Dense) GetRank1(i int) (bit bool, rank int) {
	return inlinedWithBit(func() (bool, int) {
		if uint(i) >= uint(v.bits.Len) {
			panic(rangeError{v, i})
		}
		from := v.bits.Word(uint(i)/64) >> (i & 63)
		return from&1 != 0, int(v.bits.OnesThrough(uint(i)/64)) - bits.OnesCount64(from)
	})
}

// Select1 returns the position of the one that has k ones before it, or -1 unless
// 0 <= k < Ones. The time is constant on average over k, whatever the bits; for
// a one beside a long gap it is logarithmic in the gap.
func (v *Dense) Select1(k int) int { return kernel.DirectDenseSelect1(&v.bits.Dense, k) }

// Select0 is [Dense.Select1] for zeros.
func (v *Dense) Select0(k int) int { return kernel.DirectDenseSelect0(&v.bits.Dense, k) }

// Select1Pair returns Select1(k) and Select1(k+1), like [Vector.Select1Pair].
func (v *Dense) Select1Pair(k int) (this, next int) {
	return kernel.DirectDenseSelect1Pair(&v.bits.Dense, k)
}

// Select0Pair is [Dense.Select1Pair] for zeros.
func (v *Dense) Select0Pair(k int) (this, next int) {
	return kernel.DirectDenseSelect0Pair(&v.bits.Dense, k)
}

// NextOne returns the position of the first one at or after i, or -1, like [Vector.NextOne].
func (v *Dense) NextOne(i int) int {
	return inlined(func() int {
		if uint(i) < uint(v.bits.Len) {
			from := v.bits.Word(uint(i)/64) >> (i & 63)
			if at := i + bits.TrailingZeros64(from); from != 0 && at < v.bits.Len {
				return at
			}
		}
		return nextOne(v, i)
	})
}

// PrevOne returns the position of the last one before i, or -1, like [Vector.PrevOne].
func (v *Dense) PrevOne(i int) int {
	return inlined(func() int {
		if uint(i-1) < uint(v.bits.Len) {
			if before := v.bits.Word(uint(i-1)/64) << (-i & 63); before != 0 {
				return i - 1 - bits.LeadingZeros64(before)
			}
		}
		return prevOne(v, i)
	})
}

func (v *Dense) wordAround(i int) (word uint64, start, end int) {
	return v.bits.Word(uint(i) / 64), i &^ 63, i&^63 + 64
}

// Rank1Batch sets dst[j] to Rank1(positions[j]) for every position, by the rules of
// [Vector.Rank1Batch]. A Dense's batches are plain loops, and no faster than the caller's own.
func (v *Dense) Rank1Batch(dst, positions []int) {
	checkBatch(v, dst, positions)
	for j, i := range positions {
		dst[j] = v.Rank1(i)
	}
}

// Rank0Batch is [Dense.Rank1Batch] for zeros.
func (v *Dense) Rank0Batch(dst, positions []int) {
	checkBatch(v, dst, positions)
	for j, i := range positions {
		dst[j] = v.Rank0(i)
	}
}

// Select1Batch sets dst[j] to Select1(ks[j]) for every k, by the rules of [Vector.Select1Batch].
func (v *Dense) Select1Batch(dst, ks []int) {
	checkBatch(v, dst, ks)
	for j, k := range ks {
		dst[j] = v.Select1(k)
	}
}

// Select0Batch is [Dense.Select1Batch] for zeros.
func (v *Dense) Select0Batch(dst, ks []int) {
	checkBatch(v, dst, ks)
	for j, k := range ks {
		dst[j] = v.Select0(k)
	}
}
