package bitvec

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
)

// In all batches, dst is at least as long as the queries, and may be the same slice.

// Rank1Batch sets dst[j] to the ones before positions[j]. It stops at a position out of
// range, and returns how many it has set. Unlike Rank1, it does not clamp the answers of
// a damaged vector.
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

// A batch goes to its kernel in groups of kernel.RankPrefetch queries, whose cache misses
// overlap. The loops below choose the kernel with a branch: calling it through a function
// value would move the caller's slices from the stack to the heap.

func (v *Vector) rankBatch(want bitword.Bit, dst, positions []int) (done int) {
	for end := 0; done == end && end < len(positions); {
		end += min(len(positions)-end, kernel.RankPrefetch.Get())
		if want == bitword.One {
			done += kernel.Rank1Batch(&v.Bits, dst[done:end], positions[done:end])
		} else {
			done += kernel.Rank0Batch(&v.Bits, dst[done:end], positions[done:end])
		}
	}
	return done
}

func (v *Vector) selectBatch(want bitword.Bit, dst, ks []int) {
	for len(ks) > 0 {
		n := min(len(ks), kernel.RankPrefetch.Get())
		if want == bitword.One {
			kernel.Select1Batch(&v.Bits, &v.ones, dst[:n], ks[:n])
		} else {
			kernel.Select0Batch(&v.Bits, &v.zeros, dst[:n], ks[:n])
		}
		dst, ks = dst[n:], ks[n:]
	}
}
