package wavematrix

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

func randomValues(rng *rand.Rand, n, width int) []uint32 {
	values := make([]uint32, n)
	for i := range values {
		values[i] = uint32(rng.Uint64N(1 << width))
	}
	return values
}

func mustBuild(tb testing.TB, values []uint32, width, depth int) *Matrix {
	tb.Helper()
	m, err := Build(tb.Context(), values, width, depth, Plain)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func TestBuildSortsByReversedPrefix(t *testing.T) {
	kerneltest.EachVersion(t, "Split", func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 2))
		for _, n := range []int{0, 1, 63, 64, 65, 127, 128, 1000, valuesPerCall + 65} {
			width := []int{1, 9, 32}[n%3]
			depth := min(width, n%5+1)
			values := randomValues(rng, n, width)
			bottom := slices.Clone(values)
			m := mustBuild(t, bottom, width, depth)
			for i, v := range values[:min(n, 1000)] {
				if got := m.Access(i); got != v>>(width-depth) {
					t.Fatalf("%d values: the top %d bits of %#x read as %#x", n, depth, v, got)
				}
			}
			key := func(v uint32) uint32 { return bits.Reverse32(v >> (width - depth)) }
			slices.SortStableFunc(values, func(a, b uint32) int { return cmp.Compare(key(a), key(b)) })
			if !slices.Equal(bottom, values) {
				t.Fatalf("%d values end in the wrong order", n)
			}
		}
	})
}

func TestSplitStaysInItsSlices(t *testing.T) {
	kerneltest.EachVersion(t, "Split", func(t *testing.T) {
		for _, edge := range kerneltest.Edges {
			for bit := range 2 {
				values := kerneltest.ReadOnly(t, slices.Repeat([]uint32{6 | uint32(bit)}, 128), edge)
				words := kerneltest.Writable(t, make([]uint64, 2), edge)
				parts := [2][]uint32{kerneltest.Writable(t, make([]uint32, 128), edge), kerneltest.Writable(t, make([]uint32, 128), edge)}
				n := kernel.Split(&layout.Split{Values: values, Zeros: parts[0], Ones: parts[1], Words: words}, 0)
				if n != 128*bit || words[1] != -uint64(bit) || !slices.Equal(parts[bit], values) {
					t.Errorf("all bits %d: got %d ones and words %x", bit, n, words)
				}
			}
		}
	})
}

func TestBuildStopsOnErrors(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, make([]uint32, 100), 4, 4, Plain); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled build returned %v", err)
	}
	refusal := errors.New("no level")
	refuse := func(int, []uint64, int) (Level, error) { return nil, refusal }
	if _, err := Build(t.Context(), make([]uint32, 100), 4, 4, refuse); !errors.Is(err, refusal) {
		t.Errorf("a build whose level failed returned %v", err)
	}
}
