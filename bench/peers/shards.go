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
	rounds, t := fullOrQuick(s, 5, 1), markdown.NewTable(append([]string{"shards"}, mapSlice(counts, integer)...)...)
	cells := make([][]measure.Sample, len(counts))
	err := s.eachCollection([]string{"pages"}, func(c *corpus.Collection) error {
		var indexes []*topk.Index
		for _, count := range counts {
			s.progress("%s: %d shards", c.Name, count)
			x, err := topk.Build(context.Background(), c.Docs, topk.Options{Memory: memoryForShards(c.Docs, count)})
			if err != nil {
				return err
			}
			if indexes = append(indexes, x); x.Shards() != count {
				r.paragraph("The documents of %s made %d shards in place of %d.", markdown.Escape(c.Name), x.Shards(), count)
			}
		}
		t.ExtendRow(len(*t), []string{"bits a character on " + markdown.Escape(c.Name)},
			mapSlice(indexes, func(x *topk.Index) string { return fixed(c.BitsPerCharacter(x.Size()), 1) })...)
		for _, kind := range paperKinds {
			patterns, err := s.drawPatterns(c, kind, rounds)
			if err != nil {
				return err
			}
			sums := make([]int, len(counts))
			samples, _ := measure.InTurns(rounds, len(counts), func(round, i int) (float64, error) {
				return measure.ColdMicros(len(patterns[round]), func() { sums[i] += measure.SumTop(indexes[i], patterns[round], kind.k) }), nil
			})
			if slices.Min(sums) != slices.Max(sums) {
				return fmt.Errorf("the frequencies from %v shards add up to %v", counts, sums)
			}
			for i := range cells {
				cells[i] = append(cells[i], samples[i])
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	t.ExtendRow(len(*t), []string{"geometric mean, µs"}, mapSlice(mapSlice(cells, measure.GeometricMeans), withSpread)...)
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
