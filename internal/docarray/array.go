// Package docarray stores the document of each row of the suffix array.
package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/matrix"
	"github.com/wavetop/wavetop/internal/packed"
)

// MaxBits is the width of the largest document number.
const MaxBits = 28

// An Array keeps the top bits of each document number in wavelet levels, and the
// others packed in leaves, in the order below the last level. With no levels it
// is a flat array, and with leaves of no bits a whole wavelet matrix.
type Array struct {
	*matrix.Matrix
	Leaves packed.Array
}

// Wavelet returns the Maker of arrays with a level for each of the top depth bits, or for all if they are fewer.
func Wavelet(depth int, makeLevel matrix.LevelMaker) Maker {
	return func(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
		m, err := matrix.Build(ctx, docs, bits, min(depth, bits), makeLevel)
		if err != nil {
			return nil, err
		}
		return &Array{m, packed.PackLow(docs, bits-len(m.Levels))}, nil
	}
}

// Rows returns the length of the array.
func (a *Array) Rows() int { return a.Len }

// Bits returns the width of a document number.
func (a *Array) Bits() int { return len(a.Levels) + a.Leaves.Width() }

// Count returns how many of rows lo to hi-1 belong to doc.
func (a *Array) Count(doc uint32, lo, hi int) int {
	for depth, level := range a.Levels {
		onesLo, onesHi := level.Rank1(lo), level.Rank1(hi)
		if doc>>(a.Bits()-1-depth)&1 == 0 {
			lo, hi = lo-onesLo, hi-onesHi
		} else {
			zeros := a.Len - level.Ones()
			lo, hi = min(zeros+onesLo, a.Len), min(zeros+onesHi, a.Len)
		}
		if lo >= hi {
			return 0
		}
	}
	return a.CountLeaves(doc, lo, hi)
}

// CountLeaves is Count for places lo to hi-1 of the leaves, which must lie under doc's top bits.
func (a *Array) CountLeaves(doc uint32, lo, hi int) int {
	if a.Leaves.Width() == 0 {
		return hi - lo
	}
	return a.Leaves.Count(doc&(1<<a.Leaves.Width()-1), lo, hi)
}

// Kind returns KindArray.
func (*Array) Kind() Kind { return KindArray }

// Encode saves the array.
func (a *Array) Encode(w *codec.Writer) {
	a.Matrix.Encode(w)
	a.Leaves.Encode(w)
}

func decodeArray(r *codec.Reader) Sequence {
	a := &Array{matrix.Decode(r), packed.Decode(r)}
	r.Check(a.Leaves.Len() == a.Len && a.Bits() <= MaxBits, "the document array's parts do not fit together")
	return a
}
