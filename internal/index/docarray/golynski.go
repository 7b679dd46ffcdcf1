package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/golynski"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// Golynski is the Maker of Golynski, Munro and Rao's sequence.
func Golynski(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
	s, err := golynski.New(ctx, docs)
	return golynskiSequence{s, bits}, err
}

// golynskiSequence saves the width of a document number, which the sequence cannot
// tell if the last documents are empty.
type golynskiSequence struct {
	*golynski.Sequence
	bits int
}

func (g golynskiSequence) Rows() int { return g.Len() }

func (g golynskiSequence) Bits() int { return g.bits }

func (g golynskiSequence) AddCounts(keys []tally.Key, lo, hi int) {
	for i, key := range keys {
		keys[i] = key.Plus(uint32(g.Count(key.Doc(), lo, hi)))
	}
}

func (golynskiSequence) Kind() Kind { return KindGolynski }

func (g golynskiSequence) Encode(w *codec.Writer) {
	g.Sequence.Encode(w)
	w.Int(g.bits)
}

func decodeGolynski(r *codec.Reader) Sequence {
	g := golynskiSequence{golynski.Decode(r), r.IntUpTo(MaxBits)}
	r.Check(packed.Width(g.Alphabet()-1) <= g.bits, "Golynski's sequence has too large an alphabet")
	return g
}
