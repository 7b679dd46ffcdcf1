package docarray

import (
	"context"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

const (
	// Each level doubles the nodes of a descent. With this many, the descent takes
	// about as long as the pattern search in a Huffman-shaped FM-index.
	maxCompressedLevels = 8
	// Re-Pair ranks more slowly than RRR, so it has to be clearly smaller.
	rePairBias = 0.8
	// Re-Pair is slow to build too, and each level tends to repeat less than the one
	// above. So it is given up once it has lost on this many levels.
	maxRePairLosses = 2
)

// Compressed returns the Maker of arrays whose levels are each plain, RRR or Re-Pair,
// whichever is best. After minLevels it goes on for as long as the last level took
// less than a bit a row, which is what the bit would have taken in the leaves.
func Compressed(minLevels int) Maker {
	return func(ctx context.Context, docs []uint32, bits int) (Sequence, error) {
		m, losses := &wavematrix.Matrix{Len: len(docs)}, 0
		for shrank := true; bits > 0 && (len(m.Levels) < minLevels || shrank && len(m.Levels) < maxCompressedLevels); bits-- {
			level, err := bestLevel(ctx, docs, bits, losses < maxRePairLosses)
			if err != nil {
				return nil, err
			}
			if level.Kind() != wavematrix.KindRePair {
				losses++
			}
			m.Levels, shrank = append(m.Levels, level), codec.Size(level) < len(docs)/8
		}
		return &Array{m, packed.PackLow(docs, bits)}, nil
	}
}

// bestLevel makes a level of bit number bits-1 of docs, and sorts them stably by it.
func bestLevel(ctx context.Context, docs []uint32, bits int, tryRePair bool) (wavematrix.Level, error) {
	alpha := 0.0
	if tryRePair {
		alpha = rePairBias
	}
	makeLevel, err := wavematrix.Alpha(ctx, alpha, wavematrix.Plain)
	if err != nil {
		return nil, err
	}
	// The sort and Re-Pair each need much memory, so one ends before the other starts.
	var words []uint64
	if _, err := wavematrix.Build(ctx, docs, bits, 1, func(_ int, w []uint64, _ int) (wavematrix.Level, error) {
		words = w
		return wavematrix.Plain(0, nil, 0)
	}); err != nil {
		return nil, err
	}
	return CollectAfterEach(makeLevel)(0, words, len(docs))
}
