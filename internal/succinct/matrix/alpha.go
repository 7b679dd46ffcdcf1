package matrix

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// Alpha makes the paper's WT-Alpha. Each level is the smaller of what plain and
// RRR make, unless Re-Pair takes at most alpha times that space. So 1 gives the
// smallest matrix, a lower alpha keeps the slow Re-Pair for the levels where it
// saves most, and 0 never tries it.
func Alpha(ctx context.Context, alpha float64, plain LevelMaker) (LevelMaker, error) {
	if !(0 <= alpha && alpha <= 1) {
		return nil, fmt.Errorf("alpha is %v, not from 0 to 1", alpha)
	}
	best := orSmaller(plain, RRR, 1)
	if alpha > 0 {
		best = orSmaller(best, RePair(ctx), alpha)
	}
	return best, nil
}

// orSmaller prefers fast, unless slow takes at most bias times its space.
// Slow runs first, and must leave words as they are.
func orSmaller(fast, slow LevelMaker, bias float64) LevelMaker {
	return func(depth int, words []uint64, n int) (Level, error) {
		small, err := slow(depth, words, n)
		if err != nil {
			return nil, err
		}
		l, err := fast(depth, words, n)
		if err == nil && float64(codec.Size(small)) <= bias*float64(codec.Size(l)) {
			return small, nil
		}
		return l, err
	}
}
