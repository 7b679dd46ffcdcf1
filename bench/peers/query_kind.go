package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

// A queryKind is the top k for patterns of m bytes, which occur in the collection unless absent is set.
type queryKind struct {
	m, k   int
	absent bool
}

// listAll is the k that lists every document with the pattern.
const listAll = math.MaxInt

// paperKinds holds the paper's four kinds of query.
var paperKinds = []queryKind{{m: 3, k: 1}, {m: 3, k: 10}, {m: 8, k: 1}, {m: 8, k: 10}}

func (kind queryKind) String() string {
	switch {
	case kind.absent:
		return fmt.Sprint("absent, m ", kind.m)
	case kind.k == listAll:
		return fmt.Sprint("list, m ", kind.m)
	}
	return fmt.Sprintf("m %d, k %d", kind.m, kind.k)
}

// drawPatterns returns so many lists of patterns, each drawn anew, since a second pass over the same ones
// is quicker even after the caches are swept. It fails if the documents are too short.
func (s *suite) drawPatterns(c *corpus.Collection, kind queryKind, lists int) ([][][]byte, error) {
	draw, count := c.Patterns, fullOrQuick(s, 10_000, 1000)
	if kind.absent {
		draw = c.AbsentPatterns
	}
	// Drawing a few first is the quicker way to fail.
	if len(draw(kind.m, 100)) > 0 {
		if patterns := draw(kind.m, lists*count); len(patterns) > 0 {
			return slices.Collect(slices.Chunk(patterns, count)), nil
		}
	}
	return nil, fmt.Errorf("the documents of %q are too short for patterns of %d bytes", c.Name, kind.m)
}
