package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

const (
	// Each level doubles the nodes of a descent. With these many, it takes about as
	// long as the search of a compressed FM-index.
	mostMeasured = 8
	// Re-Pair ranks more slowly than RRR, so it has to be clearly smaller.
	rePairBias = 0.8
	// Trying Re-Pair is slow too, and each level tends to repeat less than the one above.
	rePairLosses = 2
)

// Measured returns the Maker of arrays with at least so many levels, each in
// whichever form is best for it. It adds more while they are smaller than the bit
// that they take from each leaf.
func Measured(fewest int) Maker {
	return func(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
		m, losses := &matrix.Matrix{Len: len(docs)}, 0
		for pays := true; bits > 0 && (len(m.Levels) < fewest || pays && len(m.Levels) < mostMeasured); bits-- {
			level, err := bestLevel(ctx, docs, bits, losses < rePairLosses)
			if err != nil {
				return nil, err
			}
			if level.Kind() != matrix.KindRePair {
				losses++
			}
			m.Levels, pays = append(m.Levels, level), codec.Size(level) < len(docs)/8
		}
		return &Array{m, packed.PackLow(docs, bits)}, nil
	}
}

// bestLevel makes a level of the top one of the low bits of docs, and sorts them by it.
func bestLevel(ctx context.Context, docs []uint32, bits int, tryRePair bool) (matrix.Level, error) {
	alpha := 0.0
	if tryRePair {
		alpha = rePairBias
	}
	makeLevel, err := matrix.Alpha(ctx, alpha, matrix.Plain)
	if err != nil {
		return nil, err
	}
	// The sort and Re-Pair are both hungry, so one ends before the other starts.
	var words []uint64
	if _, err := matrix.Build(ctx, docs, bits, 1, func(_ int, w []uint64, _ int) (matrix.Level, error) {
		words = w
		return matrix.Plain(0, nil, 0)
	}); err != nil {
		return nil, err
	}
	return Collecting(makeLevel)(0, words, len(docs))
}
