package main

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

// runShards shows how query time and size depend on the number of shards.
func runShards(s *suite, r *report) error {
	counts := []int{1, 4, 16}
	t, micros := markdown.NewTable(append([]string{"shards"}, mapSlice(counts, integer)...)...), make([][]float64, len(counts))
	err := s.eachCollection([]string{"proteins", "pages"}, func(c *corpus.Collection) error {
		row, sums := []string{"bits a character on " + markdown.Escape(c.Name)}, make([]int, len(counts))
		for i, count := range counts {
			s.progress("%s: %d shards", c.Name, count)
			x, err := topk.Build(context.Background(), c.Docs, topk.Options{Memory: memoryForShards(c.Docs, count)})
			if err != nil {
				return err
			}
			if x.Shards() != count {
				r.paragraph("The documents of %s made %d shards in place of %d.", markdown.Escape(c.Name), x.Shards(), count)
			}
			row = append(row, fixed(c.BitsPerCharacter(x.Size()), 1))
			if err := s.eachCell(c, func(patterns [][]byte, k int) error {
				micros[i] = append(micros[i], measure.ColdMicros(len(patterns), func() { sums[i] += measure.SumTop(x, patterns, k) }))
				return nil
			}); err != nil {
				return err
			}
			if sums[i] != sums[0] {
				return fmt.Errorf("the frequencies from %d shards add up to %d, not %d", count, sums[i], sums[0])
			}
		}
		t.AddRow(row...)
		return nil
	})
	if err != nil {
		return err
	}
	t.ExtendRow(len(*t), []string{"geometric mean, µs"}, mapSlice(mapSlice(micros, measure.GeometricMean), rounded)...)
	r.table("Balanced, over the race's cells.", t)
	return nil
}

// memoryForShards returns the least budget, to a KiB, under which docs make at most count shards.
func memoryForShards(docs []topk.Document, count int) int64 {
	needs := mapSlice(docs, topk.Options{}.MemoryFor)
	largest := slices.Max(needs)
	budget := func(kib int) int64 { return largest + int64(kib)<<10 }
	return budget(sort.Search(1<<30, func(kib int) bool {
		shards, used := 1, int64(0)
		for _, need := range needs {
			if used += need; used > budget(kib) {
				shards, used = shards+1, need
			}
		}
		return shards <= count
	}))
}
