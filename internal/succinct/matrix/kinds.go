package matrix

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/repairbits"
	"github.com/wavetop/wavetop/internal/succinct/rrrbits"
	"github.com/wavetop/wavetop/internal/succinct/stepbits"
)

// Stepped makes uncompressed levels with a rank sample every step bits: the
// paper's WT-Plain. The step must be a power of two from 64 to 65536.
func Stepped(step int) (LevelMaker, error) {
	if step < stepbits.MinStep || step > stepbits.MaxStep || step&(step-1) != 0 {
		return nil, fmt.Errorf("the rank sampling step is %d, not a power of two from %d to %d", step, stepbits.MinStep, stepbits.MaxStep)
	}
	return func(_ int, words []uint64, n int) (Level, error) {
		return &ranked{stepbits.New(words, n, step), KindStepped}, nil
	}, nil
}

func decodeStepped(r *codec.Reader) Level { return &ranked{stepbits.Decode(r), KindStepped} }

// RRR makes entropy-compressed levels.
func RRR(_ int, words []uint64, n int) (Level, error) {
	return &ranked{rrrbits.New(words, n), KindRRR}, nil
}

func decodeRRR(r *codec.Reader) Level { return &ranked{rrrbits.Decode(r), KindRRR} }

// RePair makes grammar-compressed levels, the paper's WT-RP, until ctx is cancelled.
func RePair(ctx context.Context) LevelMaker {
	return func(_ int, words []uint64, n int) (Level, error) {
		v, err := repairbits.New(ctx, words, n)
		if err != nil {
			return nil, err
		}
		return &ranked{v, KindRePair}, nil
	}
}

func decodeRePair(r *codec.Reader) Level { return &ranked{repairbits.Decode(r), KindRePair} }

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
