//go:build !race

// The race detector makes pools drop what they are given.

package topk_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestAppendTopAllocatesNothing(t *testing.T) {
	rng := seeded(11)
	docs := mutants(rng, 300, 200, 4)
	patterns, dst := samplePatterns(rng, docs, 20), make([]topk.Hit, 0, 100)
	for _, whole := range presetsAndVariants(0) {
		sharded := whole
		sharded.Memory, sharded.Normalize = 200_000, topk.FoldCase
		for _, opts := range []topk.Options{whole, sharded} {
			x := build(t, docs, opts)
			if allocs := testing.AllocsPerRun(5, func() {
				for i, pattern := range patterns {
					x.AppendTop(dst, pattern, 1+i*i%100)
				}
				x.AppendTop(dst, []byte("on the stack"), 10)
			}); allocs > 0 {
				t.Errorf("%+v: %v allocations", opts, allocs)
			}
		}
	}
}

func TestTopBatchAllocatesForItsAnswersNotForK(t *testing.T) {
	x := build(t, documents("ab", "b"), topk.Options{})
	patterns := slices.Repeat([][]byte{{'b'}, {'z'}}, 32)
	allocated := func(k int) uint64 {
		least := uint64(math.MaxUint64)
		for range 10 { // some runs also make a workspace
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			x.TopBatch(patterns, k)
			runtime.ReadMemStats(&after)
			least = min(least, after.TotalAlloc-before.TotalAlloc)
		}
		return least
	}
	if enough, huge := allocated(2), allocated(math.MaxInt); huge > enough {
		t.Errorf("the same answers took %d bytes with k = 2, and %d with a huge k", enough, huge)
	}
}
