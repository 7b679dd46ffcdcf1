//go:build !race

// The race detector makes pools drop what they are given.

package topk_test

import (
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestAppendTopAllocatesNothing(t *testing.T) {
	rng := seeded(11)
	docs := mutants(rng, 300, 200, 4)
	patterns, dst := samplePatterns(rng, docs, 100), make([]topk.Hit, 0, 100)
	for _, whole := range presetsAndVariants(0) {
		sharded := whole
		sharded.Memory, sharded.Normalize = 200_000, topk.FoldCase
		for _, opts := range []topk.Options{whole, sharded} {
			x := build(t, docs, opts)
			if allocs := testing.AllocsPerRun(5, func() {
				for i, pattern := range patterns {
					x.AppendTop(dst, pattern, 1+i%100)
				}
				x.AppendTop(dst, []byte("on the stack"), 10)
			}); allocs > 0 {
				t.Errorf("%+v: %v allocations", opts, allocs)
			}
		}
	}
}
