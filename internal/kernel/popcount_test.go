package kernel_test

import (
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

func TestPopcountWords(t *testing.T) {
	kerneltest.EachVersion(t, "PopcountWords", func(t *testing.T) {
		for _, edge := range kerneltest.Edges {
			if got := kernel.PopcountWords(kerneltest.ReadOnly(t, []uint64{1, 7}, edge)); got != 4 {
				t.Errorf("got %d ones, want 4", got)
			}
		}
	})
}
