package main

import (
	"slices"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/topk"
)

// BenchmarkBuild shows how the time a byte depends on size and on repetition.
func BenchmarkBuild(b *testing.B) {
	pages, err := corpus.Load("pages")
	if err != nil {
		b.Skip(err)
	}
	const size = 14_000_000
	before, fibonacci := []byte("a"), []byte("ab")
	for len(fibonacci) < size {
		before, fibonacci = fibonacci, slices.Concat(fibonacci, before)
	}
	for _, input := range []struct {
		name string
		docs []topk.Document
	}{
		{"pages", pages.Docs},
		{"tenth-of-pages", pages.Docs[:len(pages.Docs)/10]},
		{"one-byte", []topk.Document{{Text: make([]byte, size)}}},
		{"fibonacci", []topk.Document{{Text: fibonacci[:size]}}},
		{"identical", slices.Repeat([]topk.Document{{Text: pages.Text[:2000]}}, size/2000)},
	} {
		b.Run("input="+input.name, func(b *testing.B) {
			var x *topk.Index
			for b.Loop() {
				if x, err = topk.Build(b.Context(), input.docs, topk.Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(x.TextSize()), "ns/byte")
			b.ReportMetric(float64(x.TextSize())/1e6, "MB")
		})
	}
}
