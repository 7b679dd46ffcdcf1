package layout

// A Span is a node of a wavelet matrix, as far as a query reaches it: the interval [Lo, Hi)
// of a level. Prefix is the path from the root, the top bits that the node's values share.
type Span struct{ Lo, Hi, Prefix int }

// A Flanked is a Span whose middle, the locus of a query, is already accounted for by a stored list.
// What is left to count are its two flanks:
//
//	Lo        InnerLo               InnerHi      Hi
//	| flank   | locus               | flank      |
type Flanked struct{ Lo, InnerLo, InnerHi, Hi, Prefix int }

// A Level is one level of a wavelet matrix.
type Level struct {
	Bits
	// Next is the level below, in which a projection prefetches for the children, or nil.
	Next *Bits
}

// ChildPosition returns the position on the next level to which position i leads, in the child for
// bit. The level has so many zeros in all, and so many ones before i. Its zeros go first, so
// the result is i-ones for bit 0, and zeros+ones for bit 1. There is no branch, since bit
// cannot be predicted.
func ChildPosition(i, ones, zeros, bit int) int { return (i-ones)&(bit-1) | (zeros+ones)&-bit }

// A Split is the argument of the Split kernel: a part of a level that is being built. The
// number of Values is a multiple of 64. For each of them Words has room for a bit, and Zeros
// and Ones for an element. Zeros may overlap Values if it starts at or before them.
type Split struct {
	Values, Zeros, Ones []uint32
	Words               []uint64
}
