// Package docarray stores the document array: for each row of the suffix array, the
// document in which that suffix starts (Muthukrishnan).
package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// MaxBits is the width of the largest document number.
const MaxBits = 28

// An Array keeps the top bits of each document number in the levels of a wavelet
// matrix. The other bits are packed in Leaves, in the order that the rows have below
// the last level. With no levels it is a flat array, and with leaves of no bits a
// whole wavelet matrix.
type Array struct {
	*wavematrix.Matrix
	Leaves packed.Array
}

// Wavelet returns the Maker of arrays with a level for each of the top depth bits, or for all if they are fewer.
func Wavelet(depth int, makeLevel wavematrix.LevelMaker) Maker {
	return func(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
		m, err := wavematrix.Build(ctx, docs, bits, min(depth, bits), makeLevel)
		if err != nil {
			return nil, err
		}
		return &Array{m, packed.PackLow(docs, bits-len(m.Levels))}, nil
	}
}

// CollectAfterEach returns makeLevel with a mem.Collect after each large level. The
// collector counts released arrays as live, so it would let the garbage of many levels pile up.
func CollectAfterEach(makeLevel wavematrix.LevelMaker) wavematrix.LevelMaker {
	return func(depth int, words []uint64, n int) (wavematrix.Level, error) {
		if n >= 1<<20 {
			defer mem.Collect()
		}
		return makeLevel(depth, words, n)
	}
}

// Rows returns the length of the array.
func (a *Array) Rows() int { return a.Len }

// Bits returns the width of a document number.
func (a *Array) Bits() int { return len(a.Levels) + a.Leaves.Width() }

// Count returns how many of rows lo to hi-1 belong to doc.
func (a *Array) Count(doc uint32, lo, hi int) int {
	key := [1]tally.Key{tally.MakeKey(doc, 0)}
	a.AddCounts(key[:], lo, hi)
	return int(key[0].Freq())
}

// CountLeaves is Count for leaves lo to hi-1, which must all have doc's top bits.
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
	a := &Array{wavematrix.Decode(r), packed.Decode(r)}
	r.Check(a.Leaves.Len() == a.Len && a.Bits() <= MaxBits, "the document array's parts do not fit together")
	return a
}
