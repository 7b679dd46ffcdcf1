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
	return chunked{s, bits}, err
}

// chunked keeps the width itself, since the last documents may have no rows.
type chunked struct {
	*golynski.Sequence
	bits int
}

func (c chunked) Rows() int { return c.Len() }

func (c chunked) Bits() int { return c.bits }

func (c chunked) AddCounts(keys []tally.Key, lo, hi int) {
	for i, key := range keys {
		keys[i] = key.Plus(uint32(c.Count(key.Doc(), lo, hi)))
	}
}

func (chunked) Kind() Kind { return KindGolynski }

func (c chunked) Encode(w *codec.Writer) {
	c.Sequence.Encode(w)
	w.Int(c.bits)
}

func decodeGolynski(r *codec.Reader) Sequence {
	c := chunked{golynski.Decode(r), r.IntUpTo(MaxBits)}
	r.Check(packed.Width(c.Alphabet()-1) <= c.bits, "Golynski's sequence has too large an alphabet")
	return c
}
