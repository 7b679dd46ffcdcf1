package golynski

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

func random(n int, alphabet uint32) []uint32 {
	rng, values := rand.New(rand.NewPCG(1, 2)), make([]uint32, n)
	for i := range values {
		values[i] = rng.Uint32N(alphabet)
	}
	return values
}

func build(t testing.TB, values []uint32) *Sequence {
	s, err := New(t.Context(), values)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAgainstCounting(t *testing.T) {
	for _, alphabet := range []uint32{1, 2, 3, 64, 65, 1000, 70000} {
		for _, n := range []int{0, 1, 63, 64, 65, 1024, 5000} {
			t.Run(fmt.Sprint(n, "of", alphabet), func(t *testing.T) {
				values := random(n, alphabet)
				compare(t, values)
				slices.Sort(values) // long runs, and cycles of one
				compare(t, values)
				for i := range values { // one long cycle
					values[i] = uint32(i+1) % alphabet
				}
				compare(t, values)
			})
		}
	}
}

func compare(t *testing.T, values []uint32) {
	s, rng := codectest.Reload(t, build(t, values), Decode), rand.New(rand.NewPCG(3, 4))
	seen := map[uint32]int{uint32(s.Alphabet()): 0, math.MaxUint32: 0, 0: 0}
	all := make([]uint32, len(values))
	s.AccessRange(all, 0)
	for i, v := range values {
		if all[i] != v || s.Count(v, 0, i) != seen[v] {
			t.Fatalf("at %d: access %d, rank %d; want value %d after %d", i, all[i], s.Count(v, 0, i), v, seen[v])
		}
		seen[v]++
	}
	for v, count := range seen {
		if got := s.Count(v, 0, s.Len()); got != count {
			t.Fatalf("value %d: rank %d at the end, want %d", v, got, count)
		}
	}
	for range min(len(values), 100) {
		lo := rng.IntN(len(values))
		hi := min(lo+rng.IntN(1<<rng.IntN(12)), len(values))
		v, got := values[rng.IntN(len(values))], make([]uint32, hi-lo)
		if s.AccessRange(got, lo); !slices.Equal(got, values[lo:hi]) {
			t.Fatalf("AccessRange [%d, %d) is wrong", lo, hi)
		}
		if want := len(slices.DeleteFunc(got, func(x uint32) bool { return x != v })); s.Count(v, lo, hi) != want {
			t.Fatalf("Count(%d, %d, %d) = %d, want %d", v, lo, hi, s.Count(v, lo, hi), want)
		}
	}
}

func TestSize(t *testing.T) {
	const n = 200_000
	if got := 8 * float64(codec.Size(build(t, random(n, 1<<12)))) / n; got > 12+7.2 {
		t.Errorf("12-bit values take %.2f bits", got)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, random(10, 5)); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

func TestDamaged(t *testing.T) {
	values := random(4000, 100)
	codectest.Damage(t, build(t, values), Decode, func(s *Sequence) {
		got := make([]uint32, 3)
		for i := -1; i < 4100; i += 41 {
			v, lo := uint32(i%103), max(i-300, 0)
			s.AccessRange(got, i)
			if int(slices.Max(got)) >= s.Alphabet() || uint(s.Count(v, lo, i+1)) > uint(i+1-lo) {
				t.Fatalf("an answer at %d is out of range", i)
			}
		}
	})
}
