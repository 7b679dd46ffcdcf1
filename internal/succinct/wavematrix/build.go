package wavematrix

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Build makes a wavelet matrix with a level for each of the top depth bits of values, which
// are width bits wide. It reorders values as they stand at the bottom, below the last level,
// where a caller can keep their remaining bits. It needs 4 bytes a value besides the result.
func Build(ctx context.Context, values []uint32, width, depth int, makeLevel LevelMaker) (*Matrix, error) {
	m := &Matrix{Len: len(values)}
	if depth == 0 {
		return m, nil
	}
	onesBuffer, err := mem.MakeContext[uint32](ctx, len(values))
	if err != nil {
		return nil, err
	}
	defer mem.Release(onesBuffer)
	for d := range depth {
		words, err := partition(ctx, values, onesBuffer, width-1-d)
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

// valuesPerCall keeps a kernel call short.
const valuesPerCall = kernel.ChunkBytes / 4

// partition sorts values stably by bit shift, and returns that bit of each in their old order.
// The values with a zero move to the front in place, while those with a one wait in onesBuffer.
func partition(ctx context.Context, values, onesBuffer []uint32, shift int) ([]uint64, error) {
	words := mem.Make[uint64]((len(values) + 63) / 64)
	inWholeWords, ones := len(values)&^63, 0
	err := parallel.ForWorkers(ctx, 1, inWholeWords, valuesPerCall, func(_, lo, hi int) {
		ones += kernel.Split(&layout.Split{Values: values[lo:hi], Zeros: values[lo-ones:], Ones: onesBuffer[ones:], Words: words[lo/64:]}, shift)
	})
	if err != nil {
		return nil, err
	}
	// The kernel takes 64 values at a time. The rest are written to both sides, and kept on one.
	for i, v := range values[inWholeWords:] {
		bit := v >> shift & 1
		words[inWholeWords/64] |= uint64(bit) << i
		values[inWholeWords+i-ones], onesBuffer[ones] = v, v
		ones += int(bit)
	}
	onesPart := values[len(values)-ones:]
	return words, parallel.For(ctx, ones, 16*valuesPerCall, func(_, lo, hi int) { copy(onesPart[lo:hi], onesBuffer[lo:hi]) })
}
