package main

import (
	"bytes"
	"context"
	"fmt"
	"sort"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/suffix"
	"github.com/wavetop/wavetop/topk"
)

// An input is what all variants share: the rows of the suffix array, and those of each pattern.
type input struct {
	docs, lcp []uint32
	cells     []*cell
}

// A cell is the top k of patterns of m bytes.
type cell struct {
	m, k    int
	rows    []interval
	answers [][]topk.Hit // as many as any variant had time for
}

type interval struct{ lo, hi int }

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
	sa = sa[len(c.Docs):]
	in := &input{lcp: lcp[len(c.Docs):]}
	for _, m := range []int{3, 8} {
		var rows []interval
		for _, pattern := range c.Patterns(m, patterns) {
			lo := sort.Search(len(sa), func(i int) bool { return bytes.Compare(c.Text[sa[i]:], pattern) >= 0 })
			count := sort.Search(len(sa)-lo, func(i int) bool { return !bytes.HasPrefix(c.Text[sa[lo+i]:], pattern) })
			rows = append(rows, interval{lo, lo + count})
		}
		if rows == nil {
			return nil, fmt.Errorf("the documents of %s are too short for patterns of %d bytes", c.Name, m)
		}
		in.cells = append(in.cells, &cell{m: m, k: 1, rows: rows}, &cell{m: m, k: 10, rows: rows})
	}
	in.docs = documentsAt(c, sa)
	return in, nil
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
