package packed

import (
	"bytes"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// Equal reports whether two arrays have the same values, in the same width.
func (a *Array) Equal(other *Array) bool {
	return a.n == other.n && a.width == other.width && bytes.Equal(a.data, other.data)
}

// HoldsLow reports whether a is the low bits of values.
func HoldsLow(a *Array, values []uint32) bool {
	want := PackLow(values, a.width)
	defer mem.Release(want.data)
	return a.Equal(&want)
}
