package matrix

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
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
