package rank

import (
	"slices"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/interleaved"
)

// An Interleaved is an immutable sequence of bits that keeps a count inside each cache line, so that
// a rank or a select mostly waits for one miss. Its methods are those of [Vector]. Get one
// from [NewInterleaved] or [LoadInterleaved]: the zero value is not usable.
type Interleaved struct {
	long  *interleaved.Vector // nil if the bits are in short
	short bitvec.Short
}

// newLongInterleaved allocates an Interleaved together with what its field long points to.
func newLongInterleaved() *Interleaved {
	both := new(struct {
		v    Interleaved
		bits interleaved.Vector
	})
	both.v.long = &both.bits
	return &both.v
}

// NewInterleaved indexes a copy of the first n bits of words, in linear time. It
// panics unless n is from 0 to 64×len(words) and below 2^37.
func NewInterleaved(words []uint64, n int) *Interleaved {
	checkLen(words, n, interleaved.MaxLen)
	if n <= bitvec.MaxShortLen {
		v := new(Interleaved)
		v.short.Init(slices.Clone(words[:(n+63)/64]), n)
		return v
	}
	v := newLongInterleaved()
	v.long.Init(words, n)
	return v
}

func (v *Interleaved) isBuilt() bool { return v.long != nil || v.short.Bits.Built }

// Len returns the number of bits, in constant time.
func (v *Interleaved) Len() int {
	if v.long == nil {
		return v.short.Len()
	}
	return v.long.Len
}

// Ones returns the number of set bits, in constant time.
func (v *Interleaved) Ones() int {
	if v.long == nil {
		return v.short.Ones()
	}
	return v.long.Ones
}

// Size returns the bytes that v takes on top of its copy of the words, within the bounds of [Vector.Size].
func (v *Interleaved) Size() int {
	if v.long == nil {
		return int(unsafe.Sizeof(*v))
	}
	return int(unsafe.Sizeof(*v)) + v.long.Overhead()
}

// Get returns bit i, in constant time. It panics unless 0 <= i < Len.
func (v *Interleaved) Get(i int) bool {
	return inlinedBit(func() bool {
		if v.long != nil && uint(i) < uint(v.long.Len) {
			return v.long.Get(i)
		}
		if uint(i) >= uint(v.short.Len()) { // which is 0 in a long vector
			panic(rangeError{v, i})
		}
		return v.short.Get(i)
	})
}

// Rank1 returns the number of ones before position i, in constant time.
// It panics unless 0 <= i <= Len.
func (v *Interleaved) Rank1(i int) int {
	return inlined(func() int {
		if v.long == nil {
			if uint(i) >= uint(v.short.Len()) {
				return shortRankAtEnd(v, &v.short, i)
			}
			return kernel.DirectShortRank1(&v.short.Bits, i)
		}
		if uint(i) > uint(v.long.Len) {
			panic(rangeError{v, i})
		}
		return kernel.DirectInterleavedRank1(&v.long.Interleaved, i)
	})
}

// Rank0 is [Interleaved.Rank1] for zeros.
func (v *Interleaved) Rank0(i int) int { return i - v.Rank1(i) }

// GetRank1 returns Get(i) and Rank1(i), from one cache line. It panics unless 0 <= i < Len.
func (v *Interleaved) GetRank1(i int) (bit bool, rank int) {
	return inlinedWithBit(func() (bool, int) {
		if v.long != nil && uint(i) < uint(v.long.Len) {
			return v.long.Get(i), kernel.DirectInterleavedRank1(&v.long.Interleaved, i)
		}
		if uint(i) >= uint(v.short.Len()) { // which is 0 in a long vector
			panic(rangeError{v, i})
		}
		return v.short.Get(i), kernel.DirectShortRank1(&v.short.Bits, i)
	})
}

// Select1 returns the position of the one that has k ones before it, or -1 unless 0 <= k < Ones.
// It reads one line of the bits where they are evenly spread, and a few where they are not;
// for a one beside a long gap, the number is logarithmic in the gap.
func (v *Interleaved) Select1(k int) int {
	return inlined(func() int {
		if v.long == nil {
			return kernel.ShortSelect1(&v.short.Bits, k)
		}
		return kernel.InterleavedSelect1(&v.long.Interleaved, k)
	})
}

// Select0 is [Interleaved.Select1] for zeros.
func (v *Interleaved) Select0(k int) int {
	return inlined(func() int {
		if v.long == nil {
			return kernel.ShortSelect0(&v.short.Bits, k)
		}
		return kernel.InterleavedSelect0(&v.long.Interleaved, k)
	})
}

// Select1Pair returns Select1(k) and Select1(k+1), like [Vector.Select1Pair].
func (v *Interleaved) Select1Pair(k int) (this, next int) {
	this = v.Select1(k)
	if next = v.nextInWord(bitword.One, this+1); min(this, next) < 0 {
		next = v.Select1(k + 1)
	}
	return this, next
}

// Select0Pair is [Interleaved.Select1Pair] for zeros.
func (v *Interleaved) Select0Pair(k int) (this, next int) {
	this = v.Select0(k)
	if next = v.nextInWord(bitword.Zero, this+1); min(this, next) < 0 {
		next = v.Select0(k + 1)
	}
	return this, next
}

// nextInWord returns the first bit equal to t from position i to the end of its word, or -1.
func (v *Interleaved) nextInWord(t bitword.Bit, i int) int {
	return inlined(func() int {
		if v.long == nil {
			return shortNextInWord(&v.short, t, i)
		}
		if uint(i) >= uint(v.long.Len) {
			return -1
		}
		word, place := v.long.TargetsAround(t, i)
		return firstFrom(word, place, i, v.long.Len)
	})
}

func (v *Interleaved) wordAround(i int) (word uint64, start, end int) {
	if v.long == nil {
		return v.short.Bits.Word(uint(i) / 64), i &^ 63, i&^63 + 64
	}
	word, place := v.long.TargetsAround(bitword.One, i)
	return word, i - place, i + min(64-place, layout.LineBits-i%layout.LineBits)
}

// NextOne returns the position of the first one at or after i, or -1, like [Vector.NextOne].
func (v *Interleaved) NextOne(i int) int {
	if at := v.nextInWord(bitword.One, i); at >= 0 {
		return at
	}
	return nextOne(v, i)
}

// PrevOne returns the position of the last one before i, or -1, like [Vector.PrevOne].
func (v *Interleaved) PrevOne(i int) int { return prevOne(v, i) }

// Rank1Batch sets dst[j] to Rank1(positions[j]) for every position, like [Vector.Rank1Batch].
func (v *Interleaved) Rank1Batch(dst, positions []int) { v.rankBatch(bitword.One, dst, positions) }

// Rank0Batch is [Interleaved.Rank1Batch] for zeros.
func (v *Interleaved) Rank0Batch(dst, positions []int) { v.rankBatch(bitword.Zero, dst, positions) }

func (v *Interleaved) rankBatch(t bitword.Bit, dst, positions []int) {
	if checkBatch(v, dst, positions); v.long == nil {
		shortRankBatch(v, &v.short, t, dst, positions)
	} else if done := v.long.RankBatch(t, dst, positions); done < len(positions) {
		panic(rangeError{v, positions[done]})
	}
}

// Select1Batch sets dst[j] to Select1(ks[j]) for every k, like [Vector.Select1Batch].
func (v *Interleaved) Select1Batch(dst, ks []int) { v.selectBatch(bitword.One, dst, ks) }

// Select0Batch is [Interleaved.Select1Batch] for zeros.
func (v *Interleaved) Select0Batch(dst, ks []int) { v.selectBatch(bitword.Zero, dst, ks) }

func (v *Interleaved) selectBatch(t bitword.Bit, dst, ks []int) {
	if checkBatch(v, dst, ks); v.long == nil {
		v.short.SelectBatch(t, dst, ks)
	} else {
		v.long.SelectBatch(t, dst, ks)
	}
}
