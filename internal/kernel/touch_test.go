package kernel_test

import (
	"math"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// The guard pages turn any stray access into a fault.
func TestTouchStaysInItsSlices(t *testing.T) {
	kerneltest.EachVersion(t, "Touch", func(t *testing.T) {
		offsets := []uint{0, 99, 100, 4096, math.MaxUint, math.MaxUint / 2}
		for _, edge := range kerneltest.Edges {
			for n := range len(offsets) + 1 {
				kernel.Touch(kerneltest.ReadOnly(t, make([]byte, 100), edge), kerneltest.ReadOnly(t, offsets[:n], edge))
			}
		}
		kernel.Touch(nil, offsets)
	})
}
