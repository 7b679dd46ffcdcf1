package interleaved

import (
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// Encode saves the vector.
func (v *Vector) Encode(w *codec.Writer) {
	w.Int(v.Len)
	w.Int(v.Ones)
	codec.PutArray(w, unsafe.Slice(&v.Lines[0][0], len(v.Lines)*layout.BlockWords))
	codec.PutArray(w, v.Bases)
	codec.PutArray(w, v.Samples[0])
	codec.PutArray(w, v.Samples[1])
}

// Decode loads v in place. After an error v is empty.
func (v *Vector) Decode(r *codec.Reader) {
	v.Len = r.IntUpTo(MaxLen)
	v.Ones = r.IntUpTo(v.Len)
	words := codec.Array[uint64](r)
	v.Bases = codec.Array[uint32](r)
	fits := len(words) == linesLen(v.Len)*layout.BlockWords && len(v.Bases) == basesLen(v.Len)
	for side, t := range targets {
		plan := v.plan(t)
		v.Samples[side], v.Shifts[side] = codec.Array[uint32](r), plan.Shift
		fits = fits && len(v.Samples[side]) == plan.Len()
	}
	if !r.Check(fits, "a bit vector has arrays of the wrong length") {
		v.Init(nil, 0)
		return
	}
	v.Lines = asLines(words)
}
