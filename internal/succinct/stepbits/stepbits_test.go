package stepbits

import (
	"fmt"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

func TestVector(t *testing.T) {
	for _, step := range []int{MinStep, 512, MaxStep} {
		t.Run(fmt.Sprint(step), func(t *testing.T) {
			bittest.CheckVector(t, func(words []uint64, n int) *Vector { return New(words, n, step) }, Decode, 512, 2*MaxStep)
		})
	}
}
