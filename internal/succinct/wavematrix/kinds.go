package wavematrix

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/repairbits"
	"github.com/wavetop/wavetop/internal/succinct/rrrbits"
	"github.com/wavetop/wavetop/internal/succinct/stepbits"
)

// Stepped makes the levels of WT-Plain: uncompressed, with a rank sample every step bits.
// The step must be a power of two from 64 to 65536.
func Stepped(step int) (LevelMaker, error) {
	if step < stepbits.MinStep || step > stepbits.MaxStep || step&(step-1) != 0 {
		return nil, fmt.Errorf("the rank sampling step is %d, not a power of two from %d to %d", step, stepbits.MinStep, stepbits.MaxStep)
	}
	return func(_ int, words []uint64, n int) (Level, error) {
		return &adapter{stepbits.New(words, n, step), KindStepped}, nil
	}, nil
}

func decodeStepped(r *codec.Reader) Level { return &adapter{stepbits.Decode(r), KindStepped} }

// RRR makes entropy-compressed levels.
func RRR(_ int, words []uint64, n int) (Level, error) {
	return &adapter{rrrbits.New(words, n), KindRRR}, nil
}

func decodeRRR(r *codec.Reader) Level { return &adapter{rrrbits.Decode(r), KindRRR} }

// RePair makes the levels of WT-RP, compressed with a grammar. It fails once ctx is cancelled.
func RePair(ctx context.Context) LevelMaker {
	return func(_ int, words []uint64, n int) (Level, error) {
		v, err := repairbits.New(ctx, words, n)
		if err != nil {
			return nil, err
		}
		return &adapter{v, KindRePair}, nil
	}
}

func decodeRePair(r *codec.Reader) Level { return &adapter{repairbits.Decode(r), KindRePair} }

// Alpha makes the levels of WT-Alpha. Each is the smaller of what plain and RRR make,
// unless Re-Pair takes at most alpha times that space. So 1 gives the smallest wavelet
// matrix, a lower alpha keeps the slow Re-Pair for the levels where it saves most, and
// 0 never tries it.
func Alpha(ctx context.Context, alpha float64, plain LevelMaker) (LevelMaker, error) {
	if !(0 <= alpha && alpha <= 1) {
		return nil, fmt.Errorf("alpha is %v, not from 0 to 1", alpha)
	}
	best := fastUnlessSmaller(plain, RRR, 1)
	if alpha > 0 {
		best = fastUnlessSmaller(best, RePair(ctx), alpha)
	}
	return best, nil
}

// fastUnlessSmaller makes a level both ways. It keeps that of fast, unless that of slow takes
// at most bias times its space. Slow runs first, and must leave words as they are.
func fastUnlessSmaller(fast, slow LevelMaker, bias float64) LevelMaker {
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
