package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/text/fm"
	"github.com/wavetop/wavetop/wavelet"
)

const (
	bwtLen      = 1 << 24
	searchedLen = 20 // of the patterns
)

// runBytes compares backward search on wavelet.Bytes with that on the two kinds of tree.
func runBytes(s *suite, r *report) error {
	t := markdown.NewTable("", "bits a byte: `Bytes`", "binary tree", "wide tree", "ns a step: `RankPair`", "`RankPairBatch`", "binary tree", "wide tree")
	err := s.eachCollection([]string{"dna", "proteins", "pages"}, func(c *corpus.Collection) error {
		c = c.Prefix(bwtLen)
		patterns := c.Patterns(searchedLen, fullOrQuick(s, 40_000, 2000))
		if len(patterns) == 0 {
			return fmt.Errorf("the documents of %q are too short for patterns of %d bytes", c.Name, searchedLen)
		}
		sa, err := c.SuffixArray(context.Background())
		if err != nil {
			return err
		}
		bwt, err := fm.Transform(context.Background(), c.Text, sa)
		if err != nil {
			return err
		}
		cells, err := timeBackwardSearch(bwt, patterns)
		t.AddRow(append([]string{markdown.Escape(c.Name)}, cells...)...)
		return err
	})
	r.table("Backward search for patterns of "+integer(searchedLen)+" bytes, in the BWT of each collection's first "+binarySize(bwtLen)+".", t)
	return err
}

// timeBackwardSearch returns the cells of one row of that table.
func timeBackwardSearch(bwt []byte, patterns [][]byte) (cells []string, err error) {
	defer oneCore()()
	b := wavelet.NewBytes(bwt)
	var cArray [256]int
	var symbols [256]uint32 // a tree gets the bytes that occur, numbered from 0
	for c := range 255 {
		count := b.Rank(byte(c), b.Len())
		cArray[c+1], symbols[c+1] = cArray[c]+count, symbols[c]+uint32(min(count, 1))
	}
	// Each search returns the sum of the patterns' counts.
	oneByOne := func(rankPair func(c byte, lo, hi int) (int, int)) func() int {
		return func() (sum int) {
			for _, pattern := range patterns {
				lo, hi := 0, len(bwt)
				for _, c := range slices.Backward(pattern) {
					lo, hi = rankPair(c, lo, hi)
					lo, hi = cArray[c]+lo, cArray[c]+hi
				}
				sum += hi - lo
			}
			return sum
		}
	}
	searches := []func() int{oneByOne(b.RankPair), func() int { return searchInBatches(b, &cArray, patterns) }}
	cells = []string{fixed(bitsEach(b.Size(), len(bwt)), 1)}
	for _, options := range []wavelet.Options{{}, {Wide: true}} {
		t, err := wavelet.New(mapSlice(bwt, func(c byte) uint32 { return symbols[c] }), options)
		if err != nil {
			return nil, err
		}
		cells = append(cells, fixed(bitsEach(t.Size(), len(bwt)), 1))
		searches = append(searches, oneByOne(func(c byte, lo, hi int) (int, int) { return t.RankPair(symbols[c], lo, hi) }))
	}
	want := searches[0]()
	nanos := measure.Alternate(7, mapSlice(searches, func(search func() int) func() float64 {
		return func() float64 {
			return measure.Nanos(func() {
				if got := search(); got != want {
					err = fmt.Errorf("two searches count %d and %d occurrences", got, want)
				}
			}) / float64(len(patterns)*searchedLen)
		}
	})...)
	return append(cells, mapSlice(nanos, withSpread)...), err
}

// searchInBatches returns the sum of the counts of the patterns, which it searches 64 at a time.
func searchInBatches(b *wavelet.Bytes, cArray *[256]int, patterns [][]byte) (sum int) {
	const together = 64
	values, lo, hi := make([]byte, together), make([]int, together), make([]int, together)
	for batch := range slices.Chunk(patterns, together) {
		values, lo, hi := values[:len(batch)], lo[:len(batch)], hi[:len(batch)]
		for j := range batch {
			lo[j], hi[j] = 0, b.Len()
		}
		for i := searchedLen - 1; i >= 0; i-- {
			for j, pattern := range batch {
				values[j] = pattern[i]
			}
			b.RankPairBatch(lo, hi, values, lo, hi)
			for j, c := range values {
				lo[j], hi[j] = cArray[c]+lo[j], cArray[c]+hi[j]
			}
		}
		for j := range batch {
			sum += hi[j] - lo[j]
		}
	}
	return sum
}
