// Package rank answers rank and select on a bit vector that the caller already
// has, for at most 4% more space and with the fastest code that the CPU runs.
//
// Bit i is words[i/64]>>(i%64)&1. All queries are safe from many goroutines at
// once, and none allocates.
package rank

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/rank/internal/check"
)

// A Vector is an immutable sequence of bits. Get one from [New] or [Load]:
// the zero Vector is not usable, and its ranks, batches and WriteTo panic.
type Vector struct {
	bits bitvec.Vector
	// positions is the number of valid arguments of a rank: Len+1, or 0 in the zero Vector.
	// So one comparison catches both mistakes, which keeps Rank1 small enough to be inlined.
	positions uint
}

func wrap(bits *bitvec.Vector) *Vector { return &Vector{*bits, uint(bits.Len()) + 1} }

// built returns the bits. It panics on the zero Vector.
func (v *Vector) built() *bitvec.Vector {
	check.Built(v.positions != 0)
	return &v.bits
}

// A rangeError is the panic for a position out of range. It is formatted only when
// printed, so that the methods that raise it can be inlined.
type rangeError struct {
	v *Vector
	i int
}

func (e rangeError) Error() string {
	if e.v.positions == 0 {
		return check.ErrZero.Error()
	}
	return check.OutOfRange(e.i, e.v.Len())
}

// New indexes the first n bits of words, in one pass over them. It borrows
// words and never writes them; the caller must not change them either while the
// vector is in use. Bits from n on are ignored. New panics unless n is from 0 to
// 64×len(words) and below 2^41.
func New(words []uint64, n int) *Vector {
	if n < 0 || uint64(n) > min(64*uint64(len(words)), bitvec.MaxLen) {
		panic(fmt.Sprintf("rank: cannot index %d bits of %d words", n, len(words)))
	}
	bits := bitvec.New(words, n)
	bits.SampleForSelect()
	return wrap(bits)
}

// Len returns the number of bits, in constant time.
func (v *Vector) Len() int { return v.bits.Len() }

// Ones returns the number of set bits, in constant time.
func (v *Vector) Ones() int { return v.bits.Ones() }

// Size returns the bytes that v takes on top of the words: at most 4% of theirs
// from 2^20 bits up, and below that at most 320 bytes more. It takes constant time.
func (v *Vector) Size() int { return v.bits.Overhead() }

// Get returns bit i, in constant time. It panics unless 0 <= i < Len.
func (v *Vector) Get(i int) bool {
	if uint(i) >= uint(v.bits.Bits.Len) {
		panic(rangeError{v, i})
	}
	return v.bits.Get(i)
}

// Rank1 returns the number of ones before position i, in constant time.
// It panics unless 0 <= i <= Len.
func (v *Vector) Rank1(i int) int {
	if uint(i) >= v.positions {
		panic(rangeError{v, i})
	}
	return kernel.Rank1(&v.bits.Bits, i)
}

// Rank0 is [Vector.Rank1] for zeros.
func (v *Vector) Rank0(i int) int {
	if uint(i) >= v.positions {
		panic(rangeError{v, i})
	}
	return i - kernel.Rank1(&v.bits.Bits, i)
}

// Select1 returns the position of the one that has k ones before it, or -1 unless
// 0 <= k < Ones. The time is constant on average over k, whatever the bits; for
// a one beside a long gap it is logarithmic in the gap.
func (v *Vector) Select1(k int) int { return v.bits.Select1(k) }

// Select0 is [Vector.Select1] for zeros.
func (v *Vector) Select0(k int) int { return v.bits.Select0(k) }

// Rank1Batch sets dst[j] to Rank1(positions[j]) for every position. It overlaps
// their cache misses, which on a large vector is several times as fast as a loop.
// The two slices may be the same, but must not overlap otherwise. It panics if dst
// is too short or a position is out of range.
func (v *Vector) Rank1Batch(dst, positions []int) {
	check.Room(dst, positions)
	if done := v.built().Rank1Batch(dst, positions); done < len(positions) {
		panic(rangeError{v, positions[done]})
	}
}

// Rank0Batch is [Vector.Rank1Batch] for zeros.
func (v *Vector) Rank0Batch(dst, positions []int) {
	check.Room(dst, positions)
	if done := v.built().Rank0Batch(dst, positions); done < len(positions) {
		panic(rangeError{v, positions[done]})
	}
}

// Select1Batch sets dst[j] to Select1(ks[j]) for every k, overlapping their cache
// misses. The two slices may be the same, but must not overlap otherwise. It
// panics if dst is too short.
func (v *Vector) Select1Batch(dst, ks []int) {
	check.Room(dst, ks)
	v.built().Select1Batch(dst, ks)
}

// Select0Batch is [Vector.Select1Batch] for zeros.
func (v *Vector) Select0Batch(dst, ks []int) {
	check.Room(dst, ks)
	v.built().Select0Batch(dst, ks)
}
