package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
)

// runRace compares the top-k queries, the sizes and the builds of every preset with SDSL's.
func runRace(s *suite, r *report) error {
	rounds, limit := fullOrQuick(s, 11, 2), fullOrQuick(s, 200*time.Millisecond, 10*time.Millisecond)
	var cells []cell
	log, err := s.eachContest(corpus.Standard, allPresets, func(c contest) error {
		for _, kind := range paperKinds {
			s.progress("%s: %v", c.Name, kind)
			patterns, err := s.drawPatterns(c.Collection, kind, rounds)
			if err != nil {
				return err
			}
			timed, err := c.timeTop(kind, patterns, limit)
			if err != nil {
				return err
			}
			cells = append(cells, timed)
		}
		return nil
	})
	if err != nil {
		return err
	}
	r.table(fmt.Sprintf("Summary of %d cells and %d rounds, in which an index gets at most %v. The targets for Fast, Balanced and Small are "+
		"200, 150 and 13 times as fast; 6, 4 and 0.7 in the worst cell; and sizes of at most 1.25×, 0.8× and 0.41×.", len(cells), rounds, limit),
		raceSummary(cells, log.sizes))
	writeCells(r, allPresets, cells)
	log.write(r)
	return nil
}

// raceSummary gives the geometric means and the extremes. sizes has each preset's as multiples of SDSL's.
func raceSummary(cells []cell, sizes [][]float64) *markdown.Table {
	t := markdown.NewTable("preset", "µs a query", "times as fast", "in the worst cell", "size over SDSL's", "at most")
	for i, preset := range allPresets {
		t.AddRow(markdown.PresetName(preset),
			withSpread(measure.GeometricMeans(mapSlice(cells, func(c cell) measure.Sample { return c.ours[i] }))),
			withSpread(measure.GeometricMeans(mapSlice(cells, func(c cell) measure.Sample { return c.speedup(i) }))),
			withSpread(worstCell(cells, i).speedup(i)), factor(measure.GeometricMean(sizes[i])), factor(slices.Max(sizes[i])))
	}
	return t
}
