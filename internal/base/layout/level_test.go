package layout_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// The next level is this one sorted stably by bit. Position i leads to the place of the
// first element that has the bit and is not before i, or to where that would be.
func TestChildPositionFollowsAStableSort(t *testing.T) {
	type element struct{ bit, position int }
	order := func(a, b element) int { return cmp.Or(a.bit-b.bit, a.position-b.position) }
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 40 {
		level, onesBefore := make([]element, n), make([]int, n+1)
		for i := range level {
			level[i] = element{random.IntN(2), i}
			onesBefore[i+1] = onesBefore[i] + level[i].bit
		}
		next := slices.SortedFunc(slices.Values(level), order)
		for i := range n + 1 {
			for bit := range 2 {
				want, _ := slices.BinarySearchFunc(next, element{bit, i}, order)
				if got := layout.ChildPosition(i, onesBefore[i], n-onesBefore[n], bit); got != want {
					t.Fatalf("%v: position %d leads to %d for bit %d, want %d", level, i, got, bit, want)
				}
			}
		}
	}
}
