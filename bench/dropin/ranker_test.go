package dropin_test

import (
	"bytes"
	"fmt"
	"slices"
	"sort"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/suffix"
	"github.com/wavetop/wavetop/internal/tally"
	"github.com/wavetop/wavetop/topk"
)

// ownIndex is what a caller already has: a text with its suffix, document and LCP arrays.
type ownIndex struct {
	text          []byte
	sa, docs, lcp []uint32
}

func newOwnIndex(b *testing.B, c *corpus.Collection) *ownIndex {
	x := &ownIndex{text: c.Text}
	var err error
	if x.sa, err = suffix.Sort(b.Context(), x.text, nil); err == nil {
		x.lcp, err = suffix.LCP(b.Context(), x.text, x.sa, nil)
	}
	if err != nil {
		b.Fatal(err)
	}
	var owners []uint32
	for i, doc := range c.Docs {
		owners = append(owners, slices.Repeat([]uint32{uint32(i)}, len(doc.Text)+1)...)
	}
	for _, at := range x.sa {
		x.docs = append(x.docs, owners[at])
	}
	return x
}

func (x *ownIndex) interval(pattern []byte) [2]int {
	lo := sort.Search(len(x.sa), func(i int) bool { return bytes.Compare(x.text[x.sa[i]:], pattern) >= 0 })
	return [2]int{lo, lo + sort.Search(len(x.sa)-lo, func(i int) bool { return !bytes.HasPrefix(x.text[x.sa[lo+i]:], pattern) })}
}

// BenchmarkRanker times the top 10 of an interval, beside counting its documents.
func BenchmarkRanker(b *testing.B) {
	c, err := corpus.Load("gosrc")
	if err != nil {
		b.Fatal(err)
	}
	x := newOwnIndex(b, c)
	ranker, err := topk.NewRanker(b.Context(), x.docs, x.lcp, topk.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for _, m := range []int{3, 8} {
		var intervals [][2]int
		for _, pattern := range c.Patterns(m, 100_000) {
			intervals = append(intervals, x.interval(pattern))
		}
		b.Run(fmt.Sprintf("m=%d/by=counting", m), func(b *testing.B) {
			var counter tally.Counter
			var best tally.Best
			var keys []tally.Key
			counter.Prepare(len(c.Docs))
			for i := 0; b.Loop(); i = (i + 1) % len(intervals) {
				counter.Add(x.docs[intervals[i][0]:intervals[i][1]])
				keys = counter.Drain(keys, 0)
				best.Reset(10)
				best.OfferAll(keys)
			}
		})
		b.Run(fmt.Sprintf("m=%d/by=ranker", m), func(b *testing.B) {
			hits := make([]topk.Hit, 0, 10)
			for i := 0; b.Loop(); i = (i + 1) % len(intervals) {
				ranker.AppendTop(hits, intervals[i][0], intervals[i][1], 10)
			}
			b.ReportMetric(c.BitsPerCharacter(ranker.Size()), "bits/row")
		})
	}
}
