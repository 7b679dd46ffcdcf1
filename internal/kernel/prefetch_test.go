package kernel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// Extents come from estimates and from damaged files, so they may be anything. The test fails
// by a fault if one is read, and by a timeout if a huge one is prefetched whole.
func TestPrefetchTakesAnyExtent(t *testing.T) {
	kerneltest.EachVersion(t, "Prefetch", func(t *testing.T) {
		for _, edge := range kerneltest.Edges {
			data := kerneltest.ReadOnly(t, make([]byte, 100), edge)
			var extents []layout.Extent
			ends := []int{math.MinInt, -1000, 0, 1, 1000, math.MaxInt}
			for _, lo := range ends {
				for _, hi := range ends {
					extents = append(extents, layout.ExtentOf(data, lo, hi), layout.Extent{Lo: lo, Hi: hi})
				}
			}
			given := kerneltest.Writable(t, make([]layout.Extent, len(extents)), edge)
			copy(given, extents)
			if kernel.Prefetch(given); !slices.Equal(given, extents) {
				t.Error("the extents changed")
			}
		}
	})
}
