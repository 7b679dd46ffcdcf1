package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// These kernels take one interval down the levels of a wavelet matrix, with two ranks
// a level. Positions are from 0 to the levels' length; any others are safe, and give
// arbitrary answers. The versions in assembly prefetch a level ahead.

// Quantile returns the k-th smallest of the values at positions lo to hi-1, counting from 0.
func Quantile(levels []*layout.Bits, lo, hi, k int) uint32 {
	var value uint32
	for _, b := range levels {
		onesLo, onesHi := Rank1(b, lo), Rank1(b, hi)
		smaller := hi - onesHi - (lo - onesLo) // the values in the zero child
		bit := atLeast(k, smaller)
		value, k = value<<1|uint32(bit), k-smaller&-bit
		lo, hi = layout.ChildPosition(lo, onesLo, b.Len-b.Ones, bit), layout.ChildPosition(hi, onesHi, b.Len-b.Ones, bit)
	}
	return value
}

// Leaf follows a value from the top level to its leaf, and returns the interval there of
// its occurrences before position i. So hi-lo is the value's rank. The top bit of path is
// the value's bit on the first level, the next bit that on the second, and so on.
func Leaf(levels []*layout.Bits, path uint32, i int) (lo, hi int) {
	hi = i
	for _, b := range levels {
		bit, zeros := int(path>>31), b.Len-b.Ones
		lo, hi, path = layout.ChildPosition(lo, Rank1(b, lo), zeros, bit), layout.ChildPosition(hi, Rank1(b, hi), zeros, bit), path<<1
	}
	return lo, hi
}
