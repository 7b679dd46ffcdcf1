package check

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct"
)

// A Compressed is all that rrr.Vector and repair.Vector share. It holds their bits,
// and hands them out for a query only once it has checked the query's arguments:
//
//	c.ForGet(i).Get(i)
//
// The caller makes the query itself, because a call through the type parameter would
// be indirect, and would move the slices of a batch from the stack to the heap.
type Compressed[B succinct.BitVector] struct {
	bits  B
	n     int
	built bool // false in the zero value, whose methods all panic
}

func wrap[B succinct.BitVector](bits B) Compressed[B] { return Compressed[B]{bits, bits.Len(), true} }

// Compress returns what build makes of words. It panics unless they hold n bits.
func Compress[B succinct.BitVector](words []uint64, n int, build func([]uint64, int) B) Compressed[B] {
	if n < 0 || uint64(n) > 64*uint64(len(words)) {
		panic(fmt.Sprintf("rank: cannot compress %d bits of %d words", n, len(words)))
	}
	return wrap(build(words, n))
}

// Load decodes the vector saved at the start of data, and returns its length in bytes.
func Load[B succinct.BitVector](format codec.Record, data []byte, decode func(*codec.Reader) B) (c Compressed[B], n int, err error) {
	n, err = format.Read(data, func(r *codec.Reader) { c = wrap(decode(r)) })
	return c, n, err
}

// Bits returns the bits, for a query that takes any argument.
func (c *Compressed[B]) Bits() B {
	if !c.built {
		panic(ErrZero)
	}
	return c.bits
}

// ForGet returns the bits. It panics unless 0 <= i < Len.
func (c *Compressed[B]) ForGet(i int) B {
	if uint(i) >= uint(c.n) {
		refuse(c.built, i, c.n)
	}
	return c.bits
}

// ForRank returns the bits. It panics unless 0 <= i <= Len.
func (c *Compressed[B]) ForRank(i int) B {
	if !c.built || uint(i) > uint(c.n) {
		refuse(c.built, i, c.n)
	}
	return c.bits
}

// ForRankBatch returns the bits. It panics if dst is too short or a position is out of range.
func (c *Compressed[B]) ForRankBatch(dst, positions []int) B {
	bits := c.Bits()
	Room(dst, positions)
	for _, i := range positions {
		if uint(i) > uint(c.n) {
			refuse(c.built, i, c.n)
		}
	}
	return bits
}

// ForSelectBatch returns the bits. It panics if dst is too short.
func (c *Compressed[B]) ForSelectBatch(dst, ks []int) B {
	Room(dst, ks)
	return c.Bits()
}

// refuse panics about position i of n, or about the zero Vector if that is the real mistake.
func refuse(built bool, i, n int) {
	Built(built)
	panic(OutOfRange(i, n))
}
