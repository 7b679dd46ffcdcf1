package kernel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

var popcountKernels = []struct {
	name   string
	count  func(a, b []uint64) int
	counts func(x, y bool) bool
}{
	{"PopcountWords", func(a, b []uint64) int { return kernel.PopcountWords(a[:min(len(a), len(b))]) }, func(x, _ bool) bool { return x }},
	{"PopcountAnd", kernel.PopcountAnd, func(x, y bool) bool { return x && y }},
	{"PopcountOr", kernel.PopcountOr, func(x, y bool) bool { return x || y }},
	{"PopcountXor", kernel.PopcountXor, func(x, y bool) bool { return x != y }},
	{"PopcountAndNot", kernel.PopcountAndNot, func(x, y bool) bool { return x && !y }},
}

// prefixCounts counts bit by bit: element i is the answer for the first i words.
func prefixCounts(a, b []uint64, counts func(x, y bool) bool) []int {
	sums := make([]int, len(a)+1)
	for i := range a {
		sums[i+1] = sums[i]
		for bit := range 64 {
			if counts(a[i]>>bit&1 == 1, b[i]>>bit&1 == 1) {
				sums[i+1]++
			}
		}
	}
	return sums
}

// Every length up to three iterations of the widest loop, at every offset in a cache line
// from either guard page. Words of all ones take the kernels' 8-bit counters to their maximum.
func TestPopcountAtEveryLengthAndAlignment(t *testing.T) {
	const words = 3*128 + 16
	gaps := 8
	if testing.Short() {
		gaps = 1 // against the end, each length still starts at another offset
	}
	random := rand.New(rand.NewPCG(1, 1))
	noise := make([]uint64, 2*words)
	for i := range noise {
		noise[i] = random.Uint64()
	}
	ones, zeros := slices.Repeat([]uint64{1<<64 - 1}, words), make([]uint64, words)

	for _, k := range popcountKernels {
		t.Run(k.name, func(t *testing.T) {
			for _, pair := range [][2][]uint64{{noise[:words], noise[words:]}, {ones, ones}, {ones, zeros}} {
				sums := prefixCounts(pair[0], pair[1], k.counts)
				kerneltest.EachVersion(t, k.name, func(t *testing.T) {
					for _, edge := range kerneltest.Edges {
						a, b := kerneltest.ReadOnly(t, pair[0], edge), kerneltest.ReadOnly(t, pair[1], edge)
						for gap := range gaps {
							for n := range words - gap + 1 {
								lo := gap
								if edge == kerneltest.End {
									lo = words - gap - n
								}
								hi := lo + n
								// Each slice takes its turn as the shorter.
								want := sums[hi] - sums[lo]
								if x, y := k.count(a[lo:hi], b[lo:]), k.count(a[lo:], b[lo:hi]); x != want || y != want {
									t.Fatalf("words [%d, %d), guard at the %s: got %d and %d, want %d", lo, hi, edge, x, y, want)
								}
							}
						}
					}
				})
			}
		})
	}
}
