package dropin_test

import (
	"fmt"

	"github.com/bits-and-blooms/bitset"

	"github.com/wavetop/wavetop/rank"
)

// The vector borrows the set's words, so the set must not change while it is in use.
func Example_bitset() {
	set := bitset.New(1_000_000)
	for i := uint(0); i < set.Len(); i += 7 {
		set.Set(i)
	}
	v := rank.New(set.Words(), int(set.Len()))

	// BitSet.Rank counts the position itself too.
	fmt.Println(v.Rank1(700_001), set.Rank(700_000))
	fmt.Println(v.Select1(1000), set.Select(1000))
	// Output:
	// 100001 100001
	// 7000 7000
}
