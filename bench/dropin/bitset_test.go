package dropin_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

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

func BenchmarkBitset(b *testing.B) {
	for _, log := range []int{12, 20, 26} {
		n, words := 1<<log, make([]uint64, 1<<log/64)
		for i := range words {
			words[i] = rand.Uint64()
		}
		set := bitset.From(words)
		v := rank.New(set.Words(), n)
		run := func(name string, limit int, query func(int) int) {
			arguments := make([]int, 1<<18)
			for j := range arguments {
				arguments[j] = rand.IntN(limit)
			}
			b.Run(fmt.Sprintf("bits=2^%d/%s", log, name), func(b *testing.B) {
				for j := 0; b.Loop(); j++ {
					query(arguments[j&(len(arguments)-1)])
				}
			})
		}
		run("BitSet.Rank", n, func(i int) int { return int(set.Rank(uint(i))) })
		run("Rank1", n, v.Rank1)
		run("BitSet.Select", v.Ones(), func(k int) int { return int(set.Select(uint(k))) })
		run("Select1", v.Ones(), v.Select1)
		run("New", 1, func(int) int { return rank.New(set.Words(), n).Ones() })
	}
}
