package packed

import (
	"math"
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// An Array is an immutable sequence of integers of one width.
type Array struct {
	data     []byte
	n, width int
}

// Pack stores values in the width of the largest, which must not be negative.
func Pack[T int | uint32 | uint64](values []T) Array {
	var largest T
	if len(values) > 0 {
		largest = slices.Max(values)
	}
	return PackLow(values, bits.Len64(uint64(largest)))
}

// PackLow stores the low width bits of each value.
func PackLow[T int | uint32 | uint64](values []T, width int) Array {
	data := mem.Make[byte](int(paddedSize(len(values), width)))
	w := Writer{data: data[:0]}
	for _, v := range values {
		w.Put(uint64(v)&(1<<width-1), width)
	}
	return Array{data, len(values), width}
}

func paddedSize(n, width int) uint64 { return (uint64(n)*uint64(width)+7)/8 + Padding }

// Len returns the number of values.
func (a *Array) Len() int { return a.n }

// Width returns the bits that each value takes.
func (a *Array) Width() int { return a.width }

// Data returns the bit stream, Padding included.
func (a *Array) Data() []byte { return a.data }

// Get returns value i. Any i is safe; one out of range gives an arbitrary value.
func (a *Array) Get(i int) int { return int(a.Uint64(i)) }

// Uint64 is Get for values that may not fit an int.
func (a *Array) Uint64(i int) uint64 { return Field(a.data, uint64(i)*uint64(a.width), a.width) }

// Extent returns the memory that holds values lo to hi-1, as a prefetch hint.
func (a *Array) Extent(lo, hi int) layout.Extent {
	width := uint64(a.width)
	return layout.ExtentOf(a.data, int(uint64(lo)*width/8), int(uint64(hi)*width/8)+1)
}

// Encode saves the array.
func (a *Array) Encode(w *codec.Writer) {
	w.Int(a.n)
	w.Int(a.width)
	if a.data == nil {
		codec.PutArray(w, make([]byte, Padding)) // the zero Array is empty
		return
	}
	codec.PutArray(w, a.data)
}

// Decode loads an array in place.
func Decode(r *codec.Reader) Array {
	a := Array{n: r.Int(), width: r.IntUpTo(MaxWidth), data: codec.Array[byte](r)}
	fits := uint64(a.n) < math.MaxUint64/64 && uint64(len(a.data)) == paddedSize(a.n, a.width)
	if !r.Check(fits, "a packed array has the wrong length") {
		return Array{}
	}
	return a
}
