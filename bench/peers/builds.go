package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// builds shows how the time a byte depends on size and on repetition.
func builds(s *session, r *report) error {
	return s.each([]string{"pages"}, func(c *corpus.Collection) error {
		size := pick(s, 14_000_000, 1_000_000)
		repeated := c.Text[:min(len(c.Text), 2000)]
		t, first := newTable(""), 0.0
		for _, input := range []struct {
			name string
			docs []topk.Document
		}{
			{plain(c.Name), c.Docs},
			{"a tenth of it", firstDocuments(c, len(c.Text)/10).Docs},
			{"one byte", []topk.Document{{Text: make([]byte, size)}}},
			{"Fibonacci", []topk.Document{{Text: fibonacci(size)}}},
			{"identical documents", slices.Repeat([]topk.Document{{Text: repeated}}, size/2000)},
		} {
			s.progress("building %s", input.name)
			var x *topk.Index
			seconds, _, err := measure.Peak(func() (err error) {
				x, err = topk.Build(context.Background(), input.docs, topk.Options{})
				return err
			})
			if err != nil {
				return err
			}
			nanos := 1e9 * seconds / float64(x.TextSize())
			first = cmp.Or(first, nanos)
			t.title(input.name)
			t.add(1, []string{"MB"}, figure(float64(x.TextSize())/1e6))
			t.add(2, []string{"ns a byte"}, figure(nanos))
			t.add(3, []string{"over the first"}, times(nanos/first))
		}
		r.table("Building Balanced on all cores. The target is within 2× from the tenth to the whole, and on repetitive text.", t)
		return nil
	})
}

func fibonacci(size int) []byte {
	before, word := []byte("a"), []byte("ab")
	for len(word) < size {
		before, word = word, slices.Concat(word, before)
	}
	return word[:size]
}
