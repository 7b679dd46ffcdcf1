package bitvec

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// Encode saves the vector, its words included.
func (v *Vector) Encode(w *codec.Writer) {
	b := &v.Bits
	w.Int(b.Len)
	w.Int(b.Ones)
	codec.PutArray(w, b.Words)
	codec.PutArray(w, b.Tail[:tailLen(b.Len)])
	codec.PutArray(w, b.Counts)
	codec.PutArray(w, b.SuperblockCounts)
	codec.PutArray(w, v.ones.Blocks)
	codec.PutArray(w, v.zeros.Blocks)
}

// tailLen returns the number of words in the partial block at the end of n bits.
func tailLen(n int) int { return (n%layout.BlockBits + 63) / 64 }

// Decode loads a vector in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Vector {
	v := new(Vector)
	v.Decode(r)
	return v
}

// Decode is the function of that name, without its allocation.
func (v *Vector) Decode(r *codec.Reader) {
	if tail, ok := v.decodeArrays(r); ok {
		v.Bits.Tail = maskedTail(tail, v.Len()%layout.BlockBits)
	} else {
		*v = *New(nil, 0)
	}
}

// decodeArrays loads all of v but its copy of the tail, and returns the saved one.
func (v *Vector) decodeArrays(r *codec.Reader) (tail []uint64, ok bool) {
	b := &v.Bits
	b.Len = r.IntUpTo(MaxLen)
	b.Ones = r.IntUpTo(b.Len)
	b.WholeBlocks = b.Len / layout.BlockBits
	b.Words = codec.Array[uint64](r)
	tail = codec.Array[uint64](r)
	b.Counts = codec.Array[uint16](r)
	b.SuperblockCounts = codec.Array[uint64](r)
	v.ones = decodeSamples(r, v.Ones())
	v.zeros = decodeSamples(r, v.Zeros())
	fits := len(b.Words) == b.WholeBlocks*layout.BlockWords && len(tail) == tailLen(b.Len) &&
		len(b.Counts) == countsLen(b.WholeBlocks) && len(b.SuperblockCounts) == supersLen(b.WholeBlocks)
	return tail, r.Check(fits, "a bit vector has arrays of the wrong length")
}

// decodeSamples loads the samples of a bit that occurs total times. The scale is computed,
// not loaded, so that no valid k can lead outside them.
func decodeSamples(r *codec.Reader, total int) layout.Samples {
	blocks := codec.Array[uint32](r)
	if !r.Check(len(blocks) >= 2, "a bit vector has too few select samples") {
		return layout.Samples{}
	}
	return layout.Samples{Scale: scale(total, len(blocks)-1), Blocks: blocks}
}
