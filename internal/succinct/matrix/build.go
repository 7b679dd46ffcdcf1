package matrix

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Build makes a level of each of the top depth bits of values, which are width
// bits wide. It leaves values in the order below the last level, so that
// position i there is values[i]. It needs 4 bytes a value besides the result.
func Build(ctx context.Context, values []uint32, width, depth int, makeLevel LevelMaker) (*Matrix, error) {
	m := &Matrix{Len: len(values)}
	if depth == 0 {
		return m, nil
	}
	spare, err := mem.MakeContext[uint32](ctx, len(values))
	if err != nil {
		return nil, err
	}
	defer mem.Release(spare)
	for d := range depth {
		words, err := split(ctx, values, spare, width-1-d)
		if err != nil {
			return nil, err
		}
		l, err := makeLevel(d, words, len(values))
		if err != nil {
			return nil, err
		}
		m.Levels = append(m.Levels, l)
	}
	m.allPlain = linkPlain(m.Levels)
	return m, nil
}

const valuesPerCall = kernel.ChunkBytes / 4

// split sorts values stably by one bit, and returns that bit of each in their old order.
// The zeros close up in place, while the ones wait in spare.
func split(ctx context.Context, values, spare []uint32, shift int) ([]uint64, error) {
	words := mem.Make[uint64]((len(values) + 63) / 64)
	whole, ones := len(values)&^63, 0
	err := parallel.ForWorkers(ctx, 1, whole, valuesPerCall, func(_, lo, hi int) {
		ones += kernel.Split(&layout.Split{Values: values[lo:hi], Zeros: values[lo-ones:], Ones: spare[ones:], Words: words[lo/64:]}, shift)
	})
	if err != nil {
		return nil, err
	}
	for i, v := range values[whole:] {
		bit := v >> shift & 1
		words[whole/64] |= uint64(bit) << i
		values[whole+i-ones], spare[ones] = v, v
		ones += int(bit)
	}
	back := values[len(values)-ones:]
	return words, parallel.For(ctx, ones, 16*valuesPerCall, func(_, lo, hi int) { copy(back[lo:hi], spare[lo:hi]) })
}
