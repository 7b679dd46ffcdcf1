package main

import (
	"sync"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/topk"
)

// ways holds the ways to ask many patterns. The others are compared with the first.
var ways = []struct {
	label string
	ask   func(x *topk.Index, patterns [][]byte, k int)
}{
	{"single queries", func(x *topk.Index, patterns [][]byte, k int) { measure.SumTop(x, patterns, k) }},
	{"`TopBatch`", func(x *topk.Index, patterns [][]byte, k int) { x.TopBatch(patterns, k) }},
	{"two goroutines", func(x *topk.Index, patterns [][]byte, k int) {
		var other sync.WaitGroup
		other.Go(func() { measure.SumTop(x, patterns[:len(patterns)/2], k) })
		measure.SumTop(x, patterns[len(patterns)/2:], k)
		other.Wait()
	}},
	{"the `generic` tier", func(x *topk.Index, patterns [][]byte, k int) {
		onTier(tier.Generic, func() float64 { return float64(measure.SumTop(x, patterns, k)) })
	}},
	{"the search alone", func(x *topk.Index, patterns [][]byte, _ int) {
		for _, pattern := range patterns {
			x.Count(pattern)
		}
	}},
}

// runBatch compares the ways to ask on the race's cells, and finds how long the slow queries take.
func runBatch(s *suite, r *report) error {
	rounds := fullOrQuick(s, 3, 1)
	cells := make([][][]measure.Sample, len(mainPresets)) // by preset, cell and way
	tails := presetTable(mainPresets, "", "query")
	err := s.eachIndexSet(corpus.Standard, mainPresets, func(set *indexSet) error {
		for _, kind := range paperKinds {
			s.progress("%s: %v", set.Name, kind)
			patterns, err := s.drawPatterns(set.Collection, kind, rounds*len(ways)+1)
			if err != nil {
				return err
			}
			row := []string{set.label(), kind.String()}
			for i, x := range set.indexes {
				samples, _ := measure.InTurns(rounds, len(ways), func(round, way int) (float64, error) {
					list := patterns[1+round*len(ways)+way]
					return measure.ColdMicros(len(list), func() { ways[way].ask(x, list, kind.k) }), nil
				})
				p50, p99, worst := measure.Percentiles(x, patterns[0], kind.k)
				cells[i], row = append(cells[i], samples), append(row, roundedList(p50, p99, worst))
			}
			tails.AddRow(row...)
		}
		return nil
	})
	if err != nil {
		return err
	}
	t := presetTable(mainPresets, "rate over single queries")
	for way := 1; way < len(ways); way++ {
		t.ExtendRow(way, []string{ways[way].label}, mapSlice(cells, func(ofPreset [][]measure.Sample) string {
			return withSpread(measure.GeometricMeans(mapSlice(ofPreset, func(byWay []measure.Sample) measure.Sample { return byWay[0].Over(byWay[way]) })))
		})...)
	}
	r.table("Rates, as geometric means over the race's cells. The target for `TopBatch` is 1.5.", t)
	r.table("Percentiles of one pass, in microseconds: p50 / p99 / maximum.", tails)
	return nil
}
