package interleaved

import (
	"runtime"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// In all batches, dst is at least as long as the queries, and may be the same slice.

// RankBatch sets dst[j] to the target bits before positions[j]. It stops at a position
// out of range, and returns how many it has set.
func (v *Vector) RankBatch(t bitword.Bit, dst, positions []int) (done int) {
	const perCall = kernel.ChunkBytes / (layout.BlockBits / 8)
	for end := 0; done == end && end < len(positions); {
		end += min(len(positions)-end, perCall)
		if t == bitword.One {
			done += kernel.InterleavedRank1Batch(&v.Interleaved, dst[done:end], positions[done:end])
		} else {
			done += kernel.InterleavedRank0Batch(&v.Interleaved, dst[done:end], positions[done:end])
		}
	}
	return done
}

// SelectBatch sets dst[j] to the position of target bit ks[j], or -1. It first loads the guessed
// lines of a group of queries, in a loop so short that the misses overlap.
func (v *Vector) SelectBatch(t bitword.Bit, dst, ks []int) {
	const groupLen = 64
	total := t.CountInt(v.Len, v.Ones)
	for first := 0; first < len(ks); first += groupLen {
		group := ks[first:min(first+groupLen, len(ks))]
		var guesses [groupLen]uint
		for q, k := range group {
			if uint(k) < uint(total) {
				around := v.SamplesAround(t, uint(k))
				guesses[q] = min(layout.Interpolate(around[0], around[1], uint(k), v.Shifts[t&1], 3), uint(len(v.Lines)-1))
			}
		}
		var loaded uint64
		for _, j := range guesses[:len(group)] {
			loaded += v.Lines[j][0]
		}
		runtime.KeepAlive(loaded)
		for q, k := range group {
			if t == bitword.One {
				dst[first+q] = kernel.InterleavedSelect1(&v.Interleaved, k)
			} else {
				dst[first+q] = kernel.InterleavedSelect0(&v.Interleaved, k)
			}
		}
	}
}
