package main

import (
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestMemoryForShards(t *testing.T) {
	docs := slices.Repeat([]topk.Document{{Text: []byte("one")}, {Text: []byte("and another")}}, 100)
	for _, want := range []int{1, 4} {
		x, err := topk.Build(t.Context(), docs, topk.Options{Memory: memoryForShards(docs, want)})
		if err != nil {
			t.Fatal(err)
		}
		if x.Shards() != want {
			t.Errorf("got %d shards, want %d", x.Shards(), want)
		}
	}
}

func TestPopcountPeersAreChecked(t *testing.T) {
	random := newRNG()
	for _, c := range popcountOperations(random.words(40), random.words(40)) {
		if _, err := c.time(tiers(), 0); err != nil {
			t.Error(err)
		}
		c.count = func() int { return -1 }
		if _, err := c.time(tiers(), 0); err == nil {
			t.Errorf("a wrong %s went unnoticed", c.name)
		}
	}
}
