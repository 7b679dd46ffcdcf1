package main

import (
	"cmp"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// runBuilds shows how the build time for each byte depends on the size and the repetitiveness of the text.
func runBuilds(s *suite, r *report) error {
	return s.eachCollection([]string{"pages"}, func(c *corpus.Collection) error {
		size := fullOrQuick(s, 14_000_000, 1_000_000)
		repeated := c.Text[:min(len(c.Text), 2000)]
		t, first := markdown.NewTable(""), 0.0
		for _, input := range []struct {
			name string
			docs []topk.Document
		}{
			{markdown.Escape(c.Name), c.Docs},
			{"a tenth of it", c.Prefix(len(c.Text) / 10).Docs},
			{"one byte", []topk.Document{{Text: make([]byte, size)}}},
			{"Fibonacci", []topk.Document{{Text: fibonacci(size)}}},
			{"identical documents", slices.Repeat([]topk.Document{{Text: repeated}}, size/2000)},
		} {
			s.progress("building %s", input.name)
			x, cost, err := measure.Build(input.docs, topk.Options{})
			if err != nil {
				return err
			}
			nanos := 1e9 * cost.Seconds / float64(x.TextSize())
			first = cmp.Or(first, nanos)
			t.AddTitles(input.name)
			t.ExtendRow(1, []string{"MB"}, rounded(float64(x.TextSize())/1e6))
			t.ExtendRow(2, []string{"ns a byte"}, rounded(nanos))
			t.ExtendRow(3, []string{"over the first"}, factor(nanos/first))
		}
		r.table("Building Balanced on all cores. The target is within 2× from the tenth to the whole, and on repetitive text.", t)
		return nil
	})
}

// fibonacci returns a prefix of the Fibonacci word abaababaabaab..., whose long repeats make it a hard
// case for suffix sorting.
func fibonacci(size int) []byte {
	before, word := []byte("a"), []byte("ab")
	for len(word) < size {
		before, word = word, slices.Concat(word, before)
	}
	return word[:size]
}
