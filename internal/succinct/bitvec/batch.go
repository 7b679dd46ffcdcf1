package bitvec

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
)

// In all batches, dst is at least as long as the queries, and may be the same slice.

// Rank1Batch sets dst[j] to the ones before positions[j], with no clamp on
// nonsense. It stops at a position out of range, and returns how many it has set.
func (v *Vector) Rank1Batch(dst, positions []int) int {
	return v.rankBatch(bitword.One, dst, positions)
}

// Rank0Batch is Rank1Batch for zeros.
func (v *Vector) Rank0Batch(dst, positions []int) int {
	return v.rankBatch(bitword.Zero, dst, positions)
}

// Select1Batch sets dst[j] to Select1(ks[j]).
func (v *Vector) Select1Batch(dst, ks []int) { v.selectBatch(bitword.One, dst, ks) }

// Select0Batch sets dst[j] to Select0(ks[j]).
func (v *Vector) Select0Batch(dst, ks []int) { v.selectBatch(bitword.Zero, dst, ks) }

// A kernel prefetches for all the queries that it is given before it answers one.
// The kernels are named, not passed, so that the slices stay on their caller's stack.

func (v *Vector) rankBatch(t bitword.Bit, dst, positions []int) (done int) {
	for end := 0; done == end && end < len(positions); {
		end += min(len(positions)-end, kernel.RankPrefetch.Get())
		if t == bitword.One {
			done += kernel.Rank1Batch(&v.Bits, dst[done:end], positions[done:end])
		} else {
			done += kernel.Rank0Batch(&v.Bits, dst[done:end], positions[done:end])
		}
	}
	return done
}

func (v *Vector) selectBatch(t bitword.Bit, dst, ks []int) {
	for len(ks) > 0 {
		n := min(len(ks), kernel.RankPrefetch.Get())
		if t == bitword.One {
			kernel.Select1Batch(&v.Bits, &v.ones, dst[:n], ks[:n])
		} else {
			kernel.Select0Batch(&v.Bits, &v.zeros, dst[:n], ks[:n])
		}
		dst, ks = dst[n:], ks[n:]
	}
}
