package matrix

import (
	"context"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/repairbits"
)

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
