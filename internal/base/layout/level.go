package layout

// A Span is a wavelet node's interval [Lo, Hi) with the top bits that its values share.
type Span struct{ Lo, Hi, Prefix int }

// A Flanked is a Span with a covered middle. Its flanks are [Lo, InnerLo) and [InnerHi, Hi).
type Flanked struct{ Lo, InnerLo, InnerHi, Hi, Prefix int }

// A Level is one level of a wavelet matrix.
type Level struct {
	Bits
	// Next is the vector to prefetch the children's positions in, or nil.
	Next *Bits
}

// Below returns where position i of a level, with so many ones before it and
// zeros in all, leads if bit is followed. It does not branch, since bit is a coin toss.
func Below(i, ones, zeros, bit int) int { return (i-ones)&(bit-1) | (zeros+ones)&-bit }

// A Split is a run of a level that is being made. The number of Values is a multiple
// of 64. Words has a bit for each, and Zeros and Ones an element. Zeros may overlap
// Values if it starts at or before them.
type Split struct {
	Values, Zeros, Ones []uint32
	Words               []uint64
}
