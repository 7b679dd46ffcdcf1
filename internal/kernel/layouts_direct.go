package kernel

import (
	"github.com/wavetop/wavetop/fallback"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// On amd64 a kernel that answers one query reaches its twin through assembly, which moves the
// arguments to the stack and back. On the generic tier that would slow a trie, and keep the misses of
// ranks from overlapping. These functions call the twin directly, as other platforms do. They are
// inlined whole, since the compiler does not charge them for the body of a function literal.

func inlined(f func() int) int                   { return f() }
func inlinedPair(f func() (int, int)) (int, int) { return f() }

// DirectDenseSelect1 is DenseSelect1.
func DirectDenseSelect1(d *layout.Dense, k int) int {
	return inlined(func() int {
		if activeDenseSelect1 == 0 {
			return fallback.DenseSelect1(d, k)
		}
		return DenseSelect1(d, k)
	})
}

// DirectDenseSelect0 is DenseSelect0.
func DirectDenseSelect0(d *layout.Dense, k int) int {
	return inlined(func() int {
		if activeDenseSelect0 == 0 {
			return fallback.DenseSelect0(d, k)
		}
		return DenseSelect0(d, k)
	})
}

// DirectDenseSelect1Pair is DenseSelect1Pair.
func DirectDenseSelect1Pair(d *layout.Dense, k int) (this, next int) {
	return inlinedPair(func() (int, int) {
		if activeDenseSelect1Pair == 0 {
			return fallback.DenseSelect1Pair(d, k)
		}
		return DenseSelect1Pair(d, k)
	})
}

// DirectDenseSelect0Pair is DenseSelect0Pair.
func DirectDenseSelect0Pair(d *layout.Dense, k int) (this, next int) {
	return inlinedPair(func() (int, int) {
		if activeDenseSelect0Pair == 0 {
			return fallback.DenseSelect0Pair(d, k)
		}
		return DenseSelect0Pair(d, k)
	})
}

// DirectInterleavedRank1 is InterleavedRank1.
func DirectInterleavedRank1(v *layout.Interleaved, i int) int {
	return inlined(func() int {
		if activeInterleavedRank1 == 0 {
			return fallback.InterleavedRank1(v, i)
		}
		return InterleavedRank1(v, i)
	})
}

// DirectShortRank1 is ShortRank1.
func DirectShortRank1(s *layout.Short, i int) int {
	return inlined(func() int {
		if activeShortRank1 == 0 {
			return fallback.ShortRank1(s, i)
		}
		return ShortRank1(s, i)
	})
}
