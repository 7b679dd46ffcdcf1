package packed

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// eachRange calls f on arrays of every width, with ranges of every alignment and of every
// length up to a few SIMD registers.
func eachRange(t *testing.T, f func(a *Array, values []uint32, lo, hi int)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(3, 3))
	for width := range 29 {
		choices := []uint32{0, 1<<width - 1, rng.Uint32N(1 << width), rng.Uint32N(1 << width)}
		values := make([]uint32, 60)
		for i := range values {
			values[i] = choices[rng.IntN(len(choices))]
		}
		for _, edge := range kerneltest.Edges {
			a := PackLow(values, width)
			a.data = kerneltest.ReadOnly(t, a.data, edge)
			for lo := range 9 {
				for hi := lo; hi <= len(values); hi++ {
					f(&a, values, lo, hi)
				}
			}
		}
	}
}

func TestCount(t *testing.T) {
	kerneltest.EachVersion(t, "CountEqual", func(t *testing.T) {
		eachRange(t, func(a *Array, values []uint32, lo, hi int) {
			value, want := values[(lo+hi)%len(values)], 0
			for _, v := range values[lo:hi] {
				if v == value {
					want++
				}
			}
			if got := a.Count(value, lo, hi); got != want {
				t.Fatalf("width %d: Count(%d, %d, %d) = %d, want %d", a.width, value, lo, hi, got, want)
			}
		})
		long := PackLow(slices.Repeat([]uint32{5, 6, 7}, 20000), 3)
		if got := long.Count(6, 2, long.Len()); got != 19999 {
			t.Errorf("over several chunks: %d", got)
		}
	})
}

func TestUnpack(t *testing.T) {
	kerneltest.EachVersion(t, "Unpack", func(t *testing.T) {
		const high = 1 << 30
		room := kerneltest.Writable(t, make([]uint32, 100), kerneltest.End)
		eachRange(t, func(a *Array, values []uint32, lo, hi int) {
			got := a.Unpack(room[len(room)-(hi-lo+Overrun):], lo, hi, high)
			if !slices.EqualFunc(got, values[lo:hi], func(got, low uint32) bool { return got == high|low }) {
				t.Fatalf("width %d: Unpack(%d, %d) = %x, want %x", a.width, lo, hi, got, values[lo:hi])
			}
		})
	})
}
