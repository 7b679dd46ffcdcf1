package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
)

var (
	cliffKinds = []queryKind{
		{20, 10, true}, {m: 1, k: 10}, {m: 8, k: 10}, {m: 200, k: 10}, {m: 3, k: 100}, {m: 3, k: 1000}, {m: 8, k: 1000}, {m: 2, k: listAll},
	}
	cliffCollections = slices.Concat(corpus.Standard, []string{"chinese", "genomes", "huge", "tiny", "short", "runs"})
)

// runCliffs looks for performance cliffs: collections, pattern lengths and values of k on which a preset
// is slower than SDSL.
func runCliffs(s *suite, r *report) error {
	rounds, limit := fullOrQuick(s, 3, 1), fullOrQuick(s, 50*time.Millisecond, 2*time.Millisecond)
	var cells []cell
	worst := presetTable(mainPresets, "")
	log, err := s.eachContest(cliffCollections, mainPresets, func(c contest) error {
		s.progress("%s: asking", c.Name)
		first := len(cells)
		for _, kind := range cliffKinds {
			patterns, err := s.drawPatterns(c.Collection, kind, rounds)
			if err != nil || kind.absent && c.indexes[0].Count(patterns[0][0]) > 0 {
				continue // the collection has no such patterns
			}
			timed, err := c.timeTop(kind, patterns, limit)
			if err != nil {
				return err
			}
			cells = append(cells, timed)
		}
		row := []string{c.label()}
		for preset := range mainPresets {
			w := worstCell(cells[first:], preset) // there is one, since any collection has patterns of a byte
			row = append(row, fmt.Sprintf("%s (%v)", withSpread(w.speedup(preset)), w.kind))
		}
		worst.AddRow(row...)
		return nil
	})
	if err != nil {
		return err
	}
	overall := markdown.NewTable("preset", "times as fast", "collection", "query")
	for i, preset := range mainPresets {
		w := worstCell(cells, i)
		overall.AddRow(markdown.PresetName(preset), withSpread(w.speedup(i)), w.collection, w.kind.String())
	}
	r.table("Worst overall.", overall)
	r.table(fmt.Sprintf("Worst cells, as times as fast as SDSL, from %d rounds in which an index gets at most %v. "+
		"The target for Fast and Balanced is 1, except for absent patterns.", rounds, limit), worst)
	writeCells(r, mainPresets, cells)
	log.write(r)
	return nil
}
