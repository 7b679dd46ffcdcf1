package matrix

import (
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/rrrbits"
)

// RRR makes entropy-compressed levels.
func RRR(_ int, words []uint64, n int) (Level, error) {
	return &ranked{rrrbits.New(words, n), KindRRR}, nil
}

func decodeRRR(r *codec.Reader) Level { return &ranked{rrrbits.Decode(r), KindRRR} }
