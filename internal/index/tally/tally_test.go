package tally

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func descending(keys []Key) []Key {
	keys = slices.Sorted(slices.Values(keys))
	slices.Reverse(keys)
	return keys
}

func TestBestKeepsTheGreatest(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var best Best
	for range 500 {
		keys := make([]Key, rng.IntN(600))
		for i, doc := range rng.Perm(len(keys)) {
			keys[i] = MakeKey(uint32(doc), 1+rng.Uint32N(4))
		}
		want, k := descending(keys), []int{1, 10, 16, 17, insertionLimit, insertionLimit + 1, 100, math.MaxInt}[rng.IntN(8)]
		if rng.IntN(4) == 0 {
			slices.Sort(keys) // each displaces the last
		}
		best.Reset(k)
		best.OfferAll(keys[:len(keys)/8])
		best.OfferAll(keys[len(keys)/8:])
		if got := best.Sorted(); !slices.Equal(got, want[:min(k, len(want))]) {
			t.Fatalf("the best %d of %d are %x, want %x", k, len(keys), got, want)
		}
	}
}

func TestHeapFollowsGrowingCounts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var heap Heap
	for k := 1; k < 40; k++ {
		heap.Reset(k, 30)
		keys := make([]Key, 30)
		for doc := range keys {
			keys[doc] = MakeKey(uint32(doc), 0)
		}
		for range 200 {
			doc := rng.IntN(len(keys))
			keys[doc] = keys[doc].Plus(1)
			heap.Offer(keys[doc])
			want := slices.DeleteFunc(descending(keys), func(key Key) bool { return key.Freq() == 0 })
			if got := heap.AppendSorted(nil); !slices.Equal(got, want[:min(k, len(want))]) {
				t.Fatalf("k = %d: %x, want %x", k, got, want)
			}
		}
	}
}

func TestSortWithEqualKeys(t *testing.T) {
	keys := append(slices.Repeat([]Key{7}, 50_000), 9, 3)
	want := descending(keys)
	if SortDescending(keys); !slices.Equal(keys, want) {
		t.Errorf("sorted to %v ... %v", keys[:2], keys[len(keys)-2:])
	}
}
