package main

import (
	"bytes"
	"context"
	"fmt"
	"sort"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// An input is what all variants share: the rows of the suffix array, and those of each pattern.
type input struct {
	sampled.Input
	queries map[int][]query // by length
}

// A query is a pattern, its rows and its right answer.
type query struct {
	pattern []byte
	lo, hi  int
	*answer
}

// checkSize returns an error if the experiments cannot run on c.
func checkSize(c *corpus.Collection, patterns int) error {
	if len(c.Text) > shard.MaxBytes || len(c.Docs) > shard.MaxDocuments {
		return fmt.Errorf("it has %d bytes in %d documents, and the limits are %d and %d; -quick takes a sample",
			len(c.Text), len(c.Docs), shard.MaxBytes, shard.MaxDocuments)
	}
	for _, m := range lengths {
		if c.Patterns(m, patterns) == nil {
			return fmt.Errorf("its documents are too short for patterns of %d bytes", m)
		}
	}
	return nil
}

func newInput(ctx context.Context, c *corpus.Collection, patterns int) (*input, error) {
	sa, err := suffix.Sort(ctx, c.Text, func(float64) {})
	if err != nil {
		return nil, err
	}
	lcp, err := suffix.LCP(ctx, c.Text, sa, func(float64) {})
	if err != nil {
		return nil, err
	}
	// The ends of the documents sort first, and an index drops their rows.
	sa, lcp = sa[len(c.Docs):], lcp[len(c.Docs):]
	queries := map[int][]query{}
	for _, m := range lengths {
		drawn := c.Patterns(m, patterns)
		for i, truth := range scan(c.Docs, drawn) {
			pattern := drawn[i]
			lo := sort.Search(len(sa), func(i int) bool { return bytes.Compare(c.Text[sa[i]:], pattern) >= 0 })
			count := sort.Search(len(sa)-lo, func(i int) bool { return !bytes.HasPrefix(c.Text[sa[lo+i]:], pattern) })
			queries[m] = append(queries[m], query{pattern, lo, lo + count, truth})
		}
	}
	return &input{sampled.Input{Docs: documentsAt(c, sa), LCP: lcp, Documents: len(c.Docs)}, queries}, nil
}

// documentsAt replaces each position by its document.
func documentsAt(c *corpus.Collection, positions []uint32) []uint32 {
	owners := make([]uint32, 0, len(c.Text))
	for i, doc := range c.Docs {
		for range len(doc.Text) + 1 {
			owners = append(owners, uint32(i))
		}
	}
	for i, at := range positions {
		positions[i] = owners[at]
	}
	return positions
}
