package matrix

import (
	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/rrrbits"
)

// RRR makes entropy-compressed levels.
func RRR(_ int, words []uint64, n int) (Level, error) {
	return &ranked{rrrbits.New(words, n), KindRRR}, nil
}

func decodeRRR(r *codec.Reader) Level { return &ranked{rrrbits.Decode(r), KindRRR} }
