package main

import (
	"fmt"
	"slices"
	"sync"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

var allPresets = []topk.Preset{topk.Balanced, topk.Fast, topk.Small, topk.Paper}

// A cell is one preset's times on one set of patterns, in microseconds a query.
type cell struct {
	peer, mean float64
	// A later pass is quicker than the first, for all the emptying of caches. So
	// these compare only with each other.
	search, batch, twoGoroutines float64
	spread                       [3]float64
	byTier                       []float64
}

// eachCell calls f with the patterns and the k of the race's cells on a collection.
func (s *session) eachCell(c *corpus.Collection, f func(patterns [][]byte, k int) error) error {
	for _, m := range []int{3, 8} {
		patterns := c.Patterns(m, pick(s, 10_000, 1000))
		if len(patterns) == 0 {
			return fmt.Errorf("the documents of %q are too short for patterns of %d bytes", c.Name, m)
		}
		for _, k := range []int{1, 10} {
			if err := f(patterns, k); err != nil {
				return err
			}
		}
	}
	return nil
}

func race(s *session, r *report) error {
	cells := map[topk.Preset][]cell{}
	means := newTable(slices.Concat([]string{"", "m", "k", "SDSL"}, mapped(allPresets, presetName), []string{"spread of Balanced", "spread of Fast"})...)
	log, err := s.eachField(corpus.Standard, allPresets, func(f *field) error {
		label := plain(f.Name)
		return s.eachCell(f.Collection, func(patterns [][]byte, k int) error {
			s.progress("%s: m %d, k %d", f.Name, len(patterns[0]), k)
			theirs, ours, err := f.compete(patterns, k, 0)
			if err != nil {
				return err
			}
			var spreads []string
			for i, preset := range allPresets {
				c := laterPasses(f.indexes[i], patterns, k)
				c.peer, c.mean = theirs, ours[i]
				cells[preset], spreads = append(cells[preset], c), append(spreads, figures(c.spread[:]...))
			}
			means.row(slices.Concat([]string{label, whole(len(patterns[0])), whole(k), figure(theirs)}, mapped(ours, figure), spreads[:2])...)
			label = ""
			return nil
		})
	})
	if err != nil {
		return err
	}
	r.table("Geometric means and extremes. The targets for Balanced, Fast and Small are 75, 120 and 3 times as fast, and 3, 5 and 0.5 in the "+
		"worst cell. Those for size are 1.3× and 1.7× at most, and 0.9× in the mean.", raceSummary(cells, log.sizes))
	r.table("Mean microseconds. The spread is p50 / p99 / maximum, from a later pass.", means)
	r.table("Geometric means of later passes. The target for `TopBatch` is 1.5.", laterSummary(cells))
	log.write(r)
	r.paragraph("The targets for a build are 2.5 times as fast, and a memory of 12.")
	return nil
}

func laterPasses(x *topk.Index, patterns [][]byte, k int) (c cell) {
	n := len(patterns)
	c.search = measure.Cold(n, func() {
		for _, pattern := range patterns {
			x.Count(pattern)
		}
	})
	c.spread[0], c.spread[1], c.spread[2] = measure.Spread(x, patterns, k)
	for _, t := range tiers() {
		c.byTier = append(c.byTier, onTier(t, func() float64 { return measure.Cold(n, func() { measure.Ask(x, patterns, k) }) }))
	}
	c.batch = measure.Cold(n, func() { x.TopBatch(patterns, k) })
	c.twoGoroutines = measure.Cold(n, func() {
		var other sync.WaitGroup
		other.Go(func() { measure.Ask(x, patterns[:n/2], k) })
		measure.Ask(x, patterns[n/2:], k)
		other.Wait()
	})
	return c
}

func (c cell) ratio() float64 { return c.peer / c.mean }

// single is the later pass of single queries on the host's tier.
func (c cell) single() float64 { return c.byTier[len(c.byTier)-1] }

func presetTable(corner string) *table {
	return newTable(append([]string{corner}, mapped(allPresets, presetName)...)...)
}

func (t *table) rowByPreset(label string, value func(topk.Preset) string) {
	t.row(append([]string{label}, mapped(allPresets, value)...)...)
}

func raceSummary(cells map[topk.Preset][]cell, sizes map[topk.Preset][]float64) *table {
	t := presetTable(fmt.Sprintf("against SDSL, over the %d cells", len(cells[topk.Balanced])))
	t.rowByPreset("geometric mean, µs", meanOf(cells, func(c cell) float64 { return c.mean }))
	t.rowByPreset("times as fast", func(p topk.Preset) string { return figure(measure.GeometricMean(mapped(cells[p], cell.ratio))) })
	t.rowByPreset("times as fast in the worst cell", func(p topk.Preset) string { return figure(slices.Min(mapped(cells[p], cell.ratio))) })
	t.rowByPreset("size over SDSL's", func(p topk.Preset) string { return times(measure.GeometricMean(sizes[p])) })
	t.rowByPreset("size over SDSL's, at most", func(p topk.Preset) string { return times(slices.Max(sizes[p])) })
	return t
}

func laterSummary(cells map[topk.Preset][]cell) *table {
	t := presetTable("")
	for i, tier := range tiers() {
		t.rowByPreset("µs on "+code(tier.String()), meanOf(cells, func(c cell) float64 { return c.byTier[i] }))
	}
	t.rowByPreset("the search alone, µs", meanOf(cells, func(c cell) float64 { return c.search }))
	t.rowByPreset("rate of `TopBatch` over single queries", meanOf(cells, func(c cell) float64 { return c.single() / c.batch }))
	t.rowByPreset("rate of two goroutines", meanOf(cells, func(c cell) float64 { return c.single() / c.twoGoroutines }))
	return t
}

func meanOf(cells map[topk.Preset][]cell, value func(cell) float64) func(topk.Preset) string {
	return func(p topk.Preset) string { return fixed(measure.GeometricMean(mapped(cells[p], value)), 2) }
}
