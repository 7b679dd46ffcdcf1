package matrix

import (
	"context"

	"github.com/wavetop/wavetop/internal/mem"
)

// Build makes a level of each of the top depth bits of values, which are width
// bits wide. It leaves values in the order below the last level, so that
// position i there is values[i]. It needs 4 bytes a value besides the result.
func Build(ctx context.Context, values []uint32, width, depth int, makeLevel LevelMaker) (*Matrix, error) {
	m := &Matrix{Len: len(values)}
	if depth == 0 {
		return m, nil
	}
	ones := mem.Make[uint32](len(values))
	defer mem.Release(ones)
	for d := range depth {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		words := mem.Make[uint64]((len(values) + 63) / 64)
		n := 0
		for i, v := range values {
			bit := v >> (width - 1 - d) & 1
			words[i/64] |= uint64(bit) << (i % 64)
			values[i-n], ones[n] = v, v
			n += int(bit)
		}
		copy(values[len(values)-n:], ones[:n])
		l, err := makeLevel(d, words, len(values))
		if err != nil {
			return nil, err
		}
		m.Levels = append(m.Levels, l)
	}
	linkPlain(m.Levels)
	return m, nil
}
