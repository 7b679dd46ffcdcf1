package main

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// An input is what all variants share: the document array, the LCP array, and the queries.
type input struct {
	sampled.Input
	queries map[int][]query // by the length of their patterns
}

// A query is a pattern, its interval [lo, hi) of the suffix array, and its right answer.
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
	for _, m := range corpus.PatternLengths {
		if c.Patterns(m, patterns) == nil {
			return fmt.Errorf("its documents are too short for patterns of %d bytes", m)
		}
	}
	return nil
}

// newInput sorts the suffixes of c, and draws so many patterns of each length.
func newInput(ctx context.Context, c *corpus.Collection, patterns int) (*input, error) {
	sa, err := c.SuffixArray(ctx)
	if err != nil {
		return nil, err
	}
	lcp, err := suffix.LCP(ctx, c.Text, sa, func(float64) {})
	if err != nil {
		return nil, err
	}
	// The suffixes that start at a terminator sort first, and an index has no rows for them.
	sa, lcp = sa[len(c.Docs):], lcp[len(c.Docs):]
	queries := map[int][]query{}
	for _, m := range corpus.PatternLengths {
		drawn := c.Patterns(m, patterns)
		for i, truth := range scanAnswers(c.Docs, drawn) {
			lo, hi := c.Interval(sa, drawn[i])
			queries[m] = append(queries[m], query{drawn[i], lo, hi, truth})
		}
	}
	return &input{sampled.Input{Docs: c.ToDocumentArray(sa), LCP: lcp, Documents: len(c.Docs)}, queries}, nil
}
