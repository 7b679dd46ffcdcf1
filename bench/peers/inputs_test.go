package main

import (
	"bytes"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/topk"
)

func collectionOf(texts ...string) *corpus.Collection {
	c := new(corpus.Collection)
	for _, text := range texts {
		c.Text, c.Docs = append(append(c.Text, text...), corpus.End), append(c.Docs, topk.Document{Text: []byte(text)})
	}
	return c
}

func TestFirstDocuments(t *testing.T) {
	for size, want := range map[int]string{0: "ab\x01", 3: "ab\x01", 4: "ab\x01c\x01", 99: "ab\x01c\x01d\x01"} {
		if c := firstDocuments(collectionOf("ab", "c", "d"), size); string(c.Text) != want || len(c.Docs) != bytes.Count(c.Text, []byte{corpus.End}) {
			t.Errorf("%d bytes gave %q in %d documents", size, c.Text, len(c.Docs))
		}
	}
}

func TestIntervalsHoldTheDocumentsOfAPattern(t *testing.T) {
	c := collectionOf("abab", "cc", "bab")
	sa, docs, err := sortSuffixes(c)
	if err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string][]uint32{"ab": {0, 0, 2}, "c": {1, 1}, "z": nil} {
		rows := interval(c.Text, sa, []byte(pattern))
		if got := slices.Sorted(slices.Values(docs[rows[0]:rows[1]])); !slices.Equal(got, want) {
			t.Errorf("%q is in %v, want %v", pattern, got, want)
		}
	}
}

func TestMemoryForShards(t *testing.T) {
	c := collectionOf(slices.Repeat([]string{"one", "and another"}, 100)...)
	for _, want := range []int{1, 4} {
		x, err := topk.Build(t.Context(), c.Docs, topk.Options{Memory: memoryForShards(c.Docs, want)})
		if err != nil {
			t.Fatal(err)
		}
		if x.Shards() != want {
			t.Errorf("got %d shards, want %d", x.Shards(), want)
		}
	}
}

func TestPopcountPeersAreChecked(t *testing.T) {
	d := newDice()
	for _, c := range countings(d.words(40), d.words(40)) {
		if _, err := c.time(tiers(), 0); err != nil {
			t.Error(err)
		}
		c.count = func() int { return -1 }
		if _, err := c.time(tiers(), 0); err == nil {
			t.Errorf("a wrong %s went unnoticed", c.name)
		}
	}
}
