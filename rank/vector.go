package rank

import (
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// A Vector is an immutable sequence of bits, with a count for every 512. Get one from [New] or
// [Load]: the zero Vector is not usable, and its ranks, batches and WriteTo panic.
type Vector struct {
	long  *bitvec.Vector // nil if the bits are in short
	short bitvec.Short
}

// newLongVector allocates a Vector together with what its field long points to.
func newLongVector() *Vector {
	both := new(struct {
		v    Vector
		bits bitvec.Vector
	})
	both.v.long = &both.bits
	return &both.v
}

// New indexes the first n bits of words, in one pass over them. It borrows
// words and never writes them; the caller must not change them either while the
// vector is in use. Bits from n on are ignored. New panics unless n is from 0 to
// 64×len(words) and below 2^41.
func New(words []uint64, n int) *Vector {
	checkLen(words, n, bitvec.MaxLen)
	if n <= bitvec.MaxShortLen {
		v := new(Vector)
		v.short.Init(words, n)
		return v
	}
	v := &Vector{long: bitvec.New(words, n)}
	v.long.SampleForSelect()
	return v
}

func (v *Vector) isBuilt() bool { return v.long != nil || v.short.Bits.Built }

// Len returns the number of bits, in constant time.
func (v *Vector) Len() int {
	if v.long == nil {
		return v.short.Len()
	}
	return v.long.Len()
}

// Ones returns the number of set bits, in constant time.
func (v *Vector) Ones() int {
	if v.long == nil {
		return v.short.Ones()
	}
	return v.long.Ones()
}

// Size returns the bytes that v takes on top of the words, in constant time: 48 up to 4,096
// bits, at most 4% of the words' from 2^20 bits up, and in between at most 320 bytes more than 4%.
func (v *Vector) Size() int {
	if v.long == nil {
		return int(unsafe.Sizeof(*v))
	}
	return v.long.Overhead()
}

// Get returns bit i, in constant time. It panics unless 0 <= i < Len.
func (v *Vector) Get(i int) bool {
	return inlinedBit(func() bool {
		if v.long != nil && uint(i) < uint(v.long.Len()) {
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
func (v *Vector) Rank1(i int) int {
	return inlined(func() int {
		if v.long == nil {
			if uint(i) >= uint(v.short.Len()) {
				return shortRankAtEnd(v, &v.short, i)
			}
			return kernel.DirectShortRank1(&v.short.Bits, i)
		}
		if uint(i) > uint(v.long.Len()) {
			panic(rangeError{v, i})
		}
		return kernel.Rank1(&v.long.Bits, i)
	})
}

// Rank0 is [Vector.Rank1] for zeros.
func (v *Vector) Rank0(i int) int { return i - v.Rank1(i) }

// GetRank1 returns Get(i) and Rank1(i), in constant time. It panics unless 0 <= i < Len.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	return inlinedWithBit(func() (bool, int) {
		if v.long != nil && uint(i) < uint(v.long.Len()) {
			return v.long.Get(i), kernel.Rank1(&v.long.Bits, i)
		}
		if uint(i) >= uint(v.short.Len()) { // which is 0 in a long vector
			panic(rangeError{v, i})
		}
		return v.short.Get(i), kernel.DirectShortRank1(&v.short.Bits, i)
	})
}

// Select1 returns the position of the one that has k ones before it, or -1 unless
// 0 <= k < Ones. The time is constant on average over k, whatever the bits; for
// a one beside a long gap it is logarithmic in the gap.
func (v *Vector) Select1(k int) int {
	return inlined(func() int {
		if v.long == nil {
			return kernel.ShortSelect1(&v.short.Bits, k)
		}
		return v.long.Select1(k)
	})
}

// Select0 is [Vector.Select1] for zeros.
func (v *Vector) Select0(k int) int {
	return inlined(func() int {
		if v.long == nil {
			return kernel.ShortSelect0(&v.short.Bits, k)
		}
		return v.long.Select0(k)
	})
}

// Select1Pair returns Select1(k) and Select1(k+1), for any k. If the two
// are in one word, it takes little more time than the first alone.
func (v *Vector) Select1Pair(k int) (this, next int) {
	this = v.Select1(k)
	if next = v.nextInWord(bitword.One, this+1); min(this, next) < 0 {
		next = v.Select1(k + 1)
	}
	return this, next
}

// Select0Pair is [Vector.Select1Pair] for zeros.
func (v *Vector) Select0Pair(k int) (this, next int) {
	this = v.Select0(k)
	if next = v.nextInWord(bitword.Zero, this+1); min(this, next) < 0 {
		next = v.Select0(k + 1)
	}
	return this, next
}

// nextInWord returns the first bit equal to t from position i to the end of its word, or -1.
func (v *Vector) nextInWord(t bitword.Bit, i int) int {
	return inlined(func() int {
		if v.long == nil {
			return shortNextInWord(&v.short, t, i)
		}
		if uint(i) >= uint(v.long.Len()) {
			return -1
		}
		word, place := v.long.Word(i>>6)^t.Mask(), i&63
		return firstFrom(word, place, i, v.long.Len())
	})
}

func (v *Vector) wordAround(i int) (word uint64, start, end int) {
	if v.long == nil {
		word = v.short.Bits.Word(uint(i) / 64)
	} else {
		word = v.long.Word(i >> 6)
	}
	return word, i &^ 63, i + min(64-i&63, v.Len()-i)
}

// NextOne returns the position of the first one at or after i, or -1 if there is none. Any i
// is allowed. It reads a few words, and across a longer gap takes a rank and a select.
func (v *Vector) NextOne(i int) int {
	if at := v.nextInWord(bitword.One, i); at >= 0 {
		return at
	}
	return nextOne(v, i)
}

// PrevOne is [Vector.NextOne] for the last one before i.
func (v *Vector) PrevOne(i int) int {
	if uint(i-1) < uint(v.Len()) {
		word, start, _ := v.wordAround(i - 1)
		if at, ok := lastBefore(word, start, i); ok {
			return at
		}
	}
	return prevOne(v, i)
}

// Rank1Batch sets dst[j] to Rank1(positions[j]) for every position. It overlaps
// their cache misses, which on a large vector is several times as fast as a loop.
// The two slices may be the same, but must not overlap otherwise. It panics if dst
// is too short or a position is out of range.
func (v *Vector) Rank1Batch(dst, positions []int) {
	if checkBatch(v, dst, positions); v.long == nil {
		shortRankBatch(v, &v.short, bitword.One, dst, positions)
	} else if done := v.long.Rank1Batch(dst, positions); done < len(positions) {
		panic(rangeError{v, positions[done]})
	}
}

// Rank0Batch is [Vector.Rank1Batch] for zeros.
func (v *Vector) Rank0Batch(dst, positions []int) {
	if checkBatch(v, dst, positions); v.long == nil {
		shortRankBatch(v, &v.short, bitword.Zero, dst, positions)
	} else if done := v.long.Rank0Batch(dst, positions); done < len(positions) {
		panic(rangeError{v, positions[done]})
	}
}

// Select1Batch sets dst[j] to Select1(ks[j]) for every k, overlapping their cache
// misses. The two slices may be the same, but must not overlap otherwise. It
// panics if dst is too short.
func (v *Vector) Select1Batch(dst, ks []int) {
	if checkBatch(v, dst, ks); v.long == nil {
		v.short.SelectBatch(bitword.One, dst, ks)
	} else {
		v.long.Select1Batch(dst, ks)
	}
}

// Select0Batch is [Vector.Select1Batch] for zeros.
func (v *Vector) Select0Batch(dst, ks []int) {
	if checkBatch(v, dst, ks); v.long == nil {
		v.short.SelectBatch(bitword.Zero, dst, ks)
	} else {
		v.long.Select0Batch(dst, ks)
	}
}
