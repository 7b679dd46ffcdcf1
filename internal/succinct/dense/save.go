package dense

import (
	"slices"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// Encode saves the vector, its words included. The bits from Len on are saved as zeros.
func (v *Vector) Encode(w *codec.Writer) {
	words := unsafe.Slice((*uint64)(v.Words), wordsLen(v.Len))
	if v.excess() != 0 {
		words = slices.Clone(words)
		words[len(words)-1] &= 1<<(v.Len%64) - 1
		var cleared Vector
		cleared.Init(words, v.Len)
		v = &cleared
	}
	supers, ones, zeros, counts := v.arrays()
	w.Int(v.Len)
	w.Int(v.Ones)
	codec.PutArray(w, words)
	codec.PutArray(w, counts)
	if !v.isTiny() {
		codec.PutArray(w, supers)
		codec.PutArray(w, ones)
		codec.PutArray(w, zeros)
	}
}

// Decode loads v in place. After an error v is empty.
func (v *Vector) Decode(r *codec.Reader) {
	n := r.IntUpTo(MaxLen)
	*v = Vector{layout.Dense{Len: n, Ones: r.IntUpTo(n)}}
	words, counts := codec.Array[uint64](r), codec.Array[uint16](r)
	var supers []uint64
	var ones, zeros []uint32
	if !v.isTiny() {
		supers, ones, zeros = codec.Array[uint64](r), codec.Array[uint32](r), codec.Array[uint32](r)
	}
	s, o, z, c := v.arrayLens()
	fits := len(words) == c && len(counts) == c && len(supers) == s && len(ones) == o && len(zeros) == z
	if !r.Check(fits, "a bit vector has arrays of the wrong length") {
		v.Init(nil, 0)
		return
	}
	v.Words = first(words)
	v.setArrays(supers, ones, zeros, counts)
}
