package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// These kernels are relatives of Leaf: they follow positions down a wavelet matrix along one path.

// AccessLeaf returns value i, and what Leaf returns for that value.
func AccessLeaf(levels []*layout.Bits, i int) (value uint32, lo, hi int) {
	hi = i
	for _, b := range levels {
		bit, zeros := int(b.Block(b.BlockAt(hi))[uint(hi)/64%layout.BlockWords]>>(uint(hi)%64)&1), b.Len-b.Ones
		value, lo, hi = value<<1|uint32(bit), layout.ChildPosition(lo, Rank1(b, lo), zeros, bit), layout.ChildPosition(hi, Rank1(b, hi), zeros, bit)
	}
	return value, lo, hi
}

// LeafPair is Leaf for two positions. It returns where the leaf starts, and where i and j lead in it.
func LeafPair(levels []*layout.Bits, path uint32, i, j int) (start, lo, hi int) {
	lo, hi = i, j
	for _, b := range levels {
		bit, zeros := int(path>>31), b.Len-b.Ones
		start, path = layout.ChildPosition(start, Rank1(b, start), zeros, bit), path<<1
		lo, hi = layout.ChildPosition(lo, Rank1(b, lo), zeros, bit), layout.ChildPosition(hi, Rank1(b, hi), zeros, bit)
	}
	return start, lo, hi
}

// CountLess returns how many of the values at positions lo to hi-1 are less than the one
// whose bits are path, as in Leaf.
func CountLess(levels []*layout.Bits, path uint32, lo, hi int) (less int) {
	for _, b := range levels {
		bit, zeros, onesLo, onesHi := int(path>>31), b.Len-b.Ones, Rank1(b, lo), Rank1(b, hi)
		less += (hi - onesHi - (lo - onesLo)) & -bit
		lo, hi, path = layout.ChildPosition(lo, onesLo, zeros, bit), layout.ChildPosition(hi, onesHi, zeros, bit), path<<1
	}
	return less
}
