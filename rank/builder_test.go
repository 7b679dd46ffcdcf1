package rank_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
)

func TestBuilderPacksBitsAndRuns(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var b rank.Builder
	var want []uint64
	for step, n := 0, 0; step < 2000; step++ {
		if b.Len() != n || !slices.Equal(b.Words(), want) {
			t.Fatalf("after %d steps there are %d bits, want %d, or the words differ", step, b.Len(), n)
		}
		bit, run := rng.IntN(2), 1
		if rng.IntN(2) == 0 {
			b.Append(bit == 1)
		} else {
			run = []int{0, -n & 63, 64, rng.IntN(300)}[rng.IntN(4)]
			b.AppendRun(bit == 1, run)
		}
		for ; run > 0; run, n = run-1, n+1 {
			if n%64 == 0 {
				want = append(want, 0)
			}
			want[n/64] |= uint64(bit) << (n % 64)
		}
	}
}

func TestBuilderRefusesABadRun(t *testing.T) {
	for _, n := range []int{-1, math.MaxInt} {
		if got := bittest.PanicMessage(func() { new(rank.Builder).AppendRun(true, n) }); !strings.HasPrefix(got, "rank: cannot append") {
			t.Errorf("a run of %d panics with %q", n, got)
		}
	}
}
