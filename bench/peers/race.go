package main

import (
	"fmt"
	"slices"
	"sync"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/topk"
)

var allPresets = []topk.Preset{topk.Balanced, topk.Fast, topk.Small, topk.Paper}

// A cellTimes is one preset's times in one cell, in microseconds a query. A cell is a collection, a
// pattern length m and a k.
type cellTimes struct {
	peer, mean float64 // the means of SDSL and of the preset, on the first pass over the patterns
	// The rest are from later passes over the same patterns. Those are quicker than the first even though
	// the caches are evicted, so they may be compared only with each other.
	search, batch, twoGoroutines float64    // of Count, of TopBatch, and of single queries on two goroutines
	percentiles                  [3]float64 // p50, p99 and the maximum
	byTier                       []float64  // of single queries, for each of tiers()
}

// eachCell calls f with the patterns and the k of each of a collection's four cells: m is 3 or 8, and k is
// 1 or 10.
func (s *suite) eachCell(c *corpus.Collection, f func(patterns [][]byte, k int) error) error {
	for _, m := range corpus.PatternLengths {
		patterns := c.Patterns(m, fullOrQuick(s, 10_000, 1000))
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

// runRace compares the top-k queries, the sizes and the builds of every preset with SDSL's.
func runRace(s *suite, r *report) error {
	cells := map[topk.Preset][]cellTimes{}
	means := markdown.NewTable(slices.Concat([]string{"", "m", "k", "SDSL"}, mapSlice(allPresets, markdown.PresetName),
		[]string{"spread of Balanced", "spread of Fast"})...)
	log, err := s.eachIndexSet(corpus.Standard, allPresets, func(set *indexSet) error {
		label := markdown.Escape(set.Name)
		return s.eachCell(set.Collection, func(patterns [][]byte, k int) error {
			s.progress("%s: m %d, k %d", set.Name, len(patterns[0]), k)
			theirs, ours, err := set.timeTop(patterns, k, 0)
			if err != nil {
				return err
			}
			var spreads []string
			for i, preset := range allPresets {
				c := timeLaterPasses(set.indexes[i], patterns, k)
				c.peer, c.mean = theirs, ours[i]
				cells[preset], spreads = append(cells[preset], c), append(spreads, roundedList(c.percentiles[:]...))
			}
			means.AddRow(slices.Concat([]string{label, integer(len(patterns[0])), integer(k), rounded(theirs)}, mapSlice(ours, rounded), spreads[:2])...)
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

// timeLaterPasses fills in all of a cellTimes but peer and mean.
func timeLaterPasses(x *topk.Index, patterns [][]byte, k int) (c cellTimes) {
	n := len(patterns)
	c.search = measure.ColdMicros(n, func() {
		for _, pattern := range patterns {
			x.Count(pattern)
		}
	})
	c.percentiles[0], c.percentiles[1], c.percentiles[2] = measure.Percentiles(x, patterns, k)
	for _, t := range tiers() {
		c.byTier = append(c.byTier, onTier(t, func() float64 { return measure.ColdMicros(n, func() { measure.SumTop(x, patterns, k) }) }))
	}
	c.batch = measure.ColdMicros(n, func() { x.TopBatch(patterns, k) })
	c.twoGoroutines = measure.ColdMicros(n, func() {
		var other sync.WaitGroup
		other.Go(func() { measure.SumTop(x, patterns[:n/2], k) })
		measure.SumTop(x, patterns[n/2:], k)
		other.Wait()
	})
	return c
}

// speedup is how many times as fast as SDSL the preset is.
func (c cellTimes) speedup() float64 { return c.peer / c.mean }

// single is the time of single queries on the CPU's own tier, from a later pass.
func (c cellTimes) single() float64 { return c.byTier[len(c.byTier)-1] }

// presetTable returns a table with a column for each preset. corner is the title of the column of labels.
func presetTable(corner string) *markdown.Table {
	return markdown.NewTable(append([]string{corner}, mapSlice(allPresets, markdown.PresetName)...)...)
}

func addPresetRow(t *markdown.Table, label string, value func(topk.Preset) string) {
	t.AddRow(append([]string{label}, mapSlice(allPresets, value)...)...)
}

// raceSummary sums up the first passes, and the sizes as multiples of SDSL's.
func raceSummary(cells map[topk.Preset][]cellTimes, sizes map[topk.Preset][]float64) *markdown.Table {
	t := presetTable(fmt.Sprintf("against SDSL, over the %d cells", len(cells[topk.Balanced])))
	addPresetRow(t, "geometric mean, µs", meanOf(cells, func(c cellTimes) float64 { return c.mean }))
	addPresetRow(t, "times as fast", func(p topk.Preset) string {
		return rounded(measure.GeometricMean(mapSlice(cells[p], cellTimes.speedup)))
	})
	addPresetRow(t, "times as fast in the worst cell", func(p topk.Preset) string { return rounded(slices.Min(mapSlice(cells[p], cellTimes.speedup))) })
	addPresetRow(t, "size over SDSL's", func(p topk.Preset) string { return factor(measure.GeometricMean(sizes[p])) })
	addPresetRow(t, "size over SDSL's, at most", func(p topk.Preset) string { return factor(slices.Max(sizes[p])) })
	return t
}

// laterSummary sums up the later passes.
func laterSummary(cells map[topk.Preset][]cellTimes) *markdown.Table {
	t := presetTable("")
	for i, tier := range tiers() {
		addPresetRow(t, "µs on "+markdown.Code(tier.String()), meanOf(cells, func(c cellTimes) float64 { return c.byTier[i] }))
	}
	addPresetRow(t, "the search alone, µs", meanOf(cells, func(c cellTimes) float64 { return c.search }))
	addPresetRow(t, "rate of `TopBatch` over single queries", meanOf(cells, func(c cellTimes) float64 { return c.single() / c.batch }))
	addPresetRow(t, "rate of two goroutines", meanOf(cells, func(c cellTimes) float64 { return c.single() / c.twoGoroutines }))
	return t
}

// meanOf returns a function that formats the geometric mean of value over a preset's cells.
func meanOf(cells map[topk.Preset][]cellTimes, value func(cellTimes) float64) func(topk.Preset) string {
	return func(p topk.Preset) string { return fixed(measure.GeometricMean(mapSlice(cells[p], value)), 2) }
}
