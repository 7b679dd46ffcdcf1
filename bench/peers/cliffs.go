package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/topk"
)

// A probe is a kind of query that might find a weak spot.
type probe struct {
	m, k   int
	absent bool
}

var probes = []probe{
	{20, 10, true}, {m: 1, k: 10}, {m: 2, k: 10}, {m: 3, k: 1}, {m: 8, k: 10}, {m: 20, k: 10}, {m: 200, k: 10},
	{m: 3, k: 100}, {m: 8, k: 100}, {m: 3, k: 1000}, {m: 8, k: 1000},
}

func (p probe) String() string {
	if p.absent {
		return fmt.Sprint("absent, m ", p.m)
	}
	return fmt.Sprintf("m %d, k %d", p.m, p.k)
}

func (p probe) patterns(c *corpus.Collection, count int) [][]byte {
	if p.absent {
		return c.Scrambled(p.m, count)
	}
	return c.Patterns(p.m, count)
}

func cliffs(s *session, r *report) error {
	presets, limit := []topk.Preset{topk.Balanced, topk.Fast}, pick(s, time.Second, time.Second/20)
	tables := mapped(presets, func(topk.Preset) *table { return newTable("") })
	log, err := s.eachField(slices.Concat(corpus.Standard, []string{"chinese", "dna", "huge", "tiny"}), presets, func(f *field) error {
		s.progress("%s: asking", f.Name)
		worst := slices.Repeat([]float64{math.Inf(1)}, len(presets))
		for row, p := range probes {
			cells := make([]string, len(presets)) // which stay empty if the documents are too short
			if patterns := p.patterns(f.Collection, pick(s, 10_000, 1000)); len(patterns) > 0 {
				theirs, ours, err := f.compete(patterns, p.k, limit)
				if err != nil {
					return err
				}
				for i, micros := range ours {
					cells[i], worst[i] = figures(micros, theirs), min(worst[i], theirs/micros)
				}
			}
			for i, t := range tables {
				t.add(1+row, []string{p.String()}, cells[i])
			}
		}
		for i, t := range tables {
			t.title(plain(f.Name))
			t.add(1+len(probes), []string{"times as fast, at least"}, figure(worst[i]))
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, t := range tables {
		r.table(fmt.Sprintf("Mean microseconds, %s / SDSL, on as many patterns as SDSL answers in %v. The target is that none is slower.", presetName(presets[i]), limit), t)
	}
	log.write(r)
	return nil
}
