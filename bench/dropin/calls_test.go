package dropin_test

import (
	"testing"

	"github.com/bits-and-blooms/bitset"
	"github.com/openacid/low/bitmap"

	"github.com/wavetop/wavetop/bench/internal/bitshape"
	"github.com/wavetop/wavetop/rank"
)

// TestCallsMapAsDocumented holds the table of docs/drop-in.md to openacid/low and to bitset.
func TestCallsMapAsDocumented(t *testing.T) {
	const n = 4096
	words := bitshape.All[0].Words(n)
	words[0], words[n/64-1] = 0, 0 // so that a search for a neighbouring one can fail
	v, low, set := rank.NewDense(words, n), newLowVector(words), bitset.From(words)
	orLen := func(at int) int { return (at + n + 1) % (n + 1) }
	check := func(call string, i int, same bool) {
		if !same {
			t.Fatalf("%s differs at %d", call, i)
		}
	}
	for i := range n {
		bit, ones := v.GetRank1(i)
		lowOnes, lowBit := bitmap.Rank64(words, low.ranks, int32(i))
		check("Rank64", i, int(lowOnes) == ones && (lowBit == 1) == bit)
		check("NextOne", i, int(bitmap.NextOne(words, int32(i), n)) == v.NextOne(i))
		check("PrevOne", i, int(bitmap.PrevOne(words, 0, int32(i+1))) == v.PrevOne(i+1))
		if i < v.Ones() {
			this, next := v.Select1Pair(i)
			lowThis, lowNext := bitmap.Select32R64(words, low.selects, low.ranks, int32(i))
			check("Select32R64", i, int(lowThis) == this && int(lowNext) == orLen(next))
		}

		check("BitSet.Rank", i, int(set.Rank(uint(i))) == v.Rank1(i+1))
		check("BitSet.Select", i, int(set.Select(uint(i))) == orLen(v.Select1(i)))
		next, ok := set.NextSet(uint(i))
		check("NextSet", i, ok && int(next) == v.NextOne(i) || !ok && v.NextOne(i) == -1)
		previous, ok := set.PreviousSet(uint(i))
		check("PreviousSet", i, ok && int(previous) == v.PrevOne(i+1) || !ok && v.PrevOne(i+1) == -1)
	}
}
