package main

import (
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
		inputs := []struct {
			name string
			docs []topk.Document
		}{
			{markdown.Escape(c.Name), c.Docs},
			{"a tenth of it", c.Prefix(len(c.Text) / 10).Docs},
			{"one byte", []topk.Document{{Text: make([]byte, size)}}},
			{"Fibonacci", []topk.Document{{Text: fibonacci(size)}}},
			{"identical documents", slices.Repeat([]topk.Document{{Text: repeated}}, size/2000)},
		}
		nanos, err := measure.InTurns(fullOrQuick(s, 3, 1), len(inputs), func(_, i int) (float64, error) {
			s.progress("building %s", inputs[i].name)
			x, cost, err := measure.Build(inputs[i].docs, topk.Options{})
			if err != nil {
				return 0, err
			}
			return 1e9 * cost.Seconds / float64(x.TextSize()), nil
		})
		if err != nil {
			return err
		}
		t := markdown.NewTable("")
		for i, input := range inputs {
			t.AddTitles(input.name)
			t.ExtendRow(1, []string{"ns a byte"}, withSpread(nanos[i]))
			t.ExtendRow(2, []string{"over the first"}, withSpread(nanos[i].Over(nanos[0])))
		}
		r.table("Building Balanced on all cores. The repetitive texts have "+binarySize(size)+". The target is within 2× of the first.", t)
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
