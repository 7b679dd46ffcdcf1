package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/topk"
)

// A queryKind is the top k for patterns of m bytes, which occur in the collection unless absent is set.
type queryKind struct {
	m, k   int
	absent bool
}

var queryKinds = []queryKind{
	{20, 10, true}, {m: 1, k: 10}, {m: 2, k: 10}, {m: 3, k: 1}, {m: 8, k: 10}, {m: 20, k: 10}, {m: 200, k: 10},
	{m: 3, k: 100}, {m: 8, k: 100}, {m: 3, k: 1000}, {m: 8, k: 1000},
}

func (kind queryKind) String() string {
	if kind.absent {
		return fmt.Sprint("absent, m ", kind.m)
	}
	return fmt.Sprintf("m %d, k %d", kind.m, kind.k)
}

func (kind queryKind) patterns(c *corpus.Collection, count int) [][]byte {
	if kind.absent {
		return c.AbsentPatterns(kind.m, count)
	}
	return c.Patterns(kind.m, count)
}

// runCliffs looks for performance cliffs: collections, pattern lengths and values of k on which a preset
// is slower than SDSL.
func runCliffs(s *suite, r *report) error {
	presets, limit := []topk.Preset{topk.Balanced, topk.Fast}, fullOrQuick(s, time.Second, time.Second/20)
	tables := mapSlice(presets, func(topk.Preset) *markdown.Table { return markdown.NewTable("") })
	log, err := s.eachIndexSet(slices.Concat(corpus.Standard, []string{"chinese", "dna", "huge", "tiny"}), presets, func(set *indexSet) error {
		s.progress("%s: asking", set.Name)
		worst := slices.Repeat([]float64{math.Inf(1)}, len(presets))
		for row, kind := range queryKinds {
			cells := make([]string, len(presets)) // which stay empty if the documents are too short
			if patterns := kind.patterns(set.Collection, fullOrQuick(s, 10_000, 1000)); len(patterns) > 0 {
				theirs, ours, err := set.timeTop(patterns, kind.k, limit)
				if err != nil {
					return err
				}
				for i, micros := range ours {
					cells[i], worst[i] = roundedList(micros, theirs), min(worst[i], theirs/micros)
				}
			}
			for i, t := range tables {
				t.ExtendRow(1+row, []string{kind.String()}, cells[i])
			}
		}
		for i, t := range tables {
			t.AddTitles(markdown.Escape(set.Name))
			t.ExtendRow(1+len(queryKinds), []string{"times as fast, at least"}, rounded(worst[i]))
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, t := range tables {
		r.table(fmt.Sprintf("Mean microseconds, %s / SDSL, on as many patterns as SDSL answers in %v. The target is that none is slower.",
			markdown.PresetName(presets[i]), limit), t)
	}
	log.write(r)
	return nil
}
