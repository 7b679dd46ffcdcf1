package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/sdsl"
	"github.com/wavetop/wavetop/topk"
)

var (
	mainPresets = []topk.Preset{topk.Fast, topk.Balanced, topk.Small}
	allPresets  = []topk.Preset{topk.Fast, topk.Balanced, topk.Small, topk.Paper}
)

// An indexSet is our indexes on one collection.
type indexSet struct {
	*corpus.Collection
	indexes []*topk.Index  // in the order of allPresets
	costs   []measure.Cost // of their builds
}

func (set *indexSet) label() string { return markdown.Escape(set.Name) }

// eachIndexSet calls use for each collection, with the indexes of presets, which is a prefix of allPresets.
// The indexes stay in s.sets for the next comparison.
func (s *suite) eachIndexSet(published []string, presets []topk.Preset, use func(*indexSet) error) error {
	if s.sets == nil {
		s.sets = map[string]*indexSet{}
	}
	for _, name := range s.collections(published...) {
		if s.sets[name] == nil {
			c, err := s.load(name)
			if err != nil {
				return err
			}
			s.sets[name] = &indexSet{Collection: c}
		}
		set := s.sets[name]
		for len(set.indexes) < len(presets) {
			preset := presets[len(set.indexes)]
			s.progress("%s: building %v", set.Name, preset)
			x, cost, err := measure.Build(set.Docs, topk.Options{Preset: preset})
			if err != nil {
				return err
			}
			set.indexes, set.costs = append(set.indexes, x), append(set.costs, cost)
		}
		if err := use(&indexSet{set.Collection, set.indexes[:len(presets)], set.costs[:len(presets)]}); err != nil {
			return err
		}
	}
	return nil
}

// A contest is an indexSet and SDSL's index on the same collection.
type contest struct {
	*indexSet
	peer *sdsl.Index
}

// eachContest is eachIndexSet with SDSL. It returns the sizes and the build costs of all the indexes.
func (s *suite) eachContest(published []string, presets []topk.Preset, use func(contest) error) (*buildLog, error) {
	if err := sdsl.Check(); err != nil {
		return nil, err
	}
	log := newBuildLog(presets)
	return log, s.eachIndexSet(published, presets, func(set *indexSet) error {
		s.progress("%s: building SDSL's index, unless it is cached", set.Name)
		peer, err := sdsl.Open(set.Collection)
		if err != nil {
			return err
		}
		log.add(contest{set, peer})
		return errors.Join(use(contest{set, peer}), peer.Close())
	})
}

// A cell is one kind of query on one collection, and its mean microseconds in each round.
type cell struct {
	collection string
	kind       queryKind
	peer       measure.Sample
	ours       []measure.Sample // for each preset
}

// speedup is how many times as fast as SDSL a preset is.
func (c cell) speedup(preset int) measure.Sample { return c.peer.Over(c.ours[preset]) }

// timeTop times top-k queries in a round for each list of patterns. Each index starts on cold caches, and
// stops at the end of the list or after limit. It fails unless ours agree with SDSL on the sum of the
// frequencies of the patterns that SDSL answered.
func (c contest) timeTop(kind queryKind, rounds [][][]byte, limit time.Duration) (cell, error) {
	k := min(kind.k, len(c.Docs))
	theirs, ours := make([]measure.Pass, len(rounds)), make([][]measure.Pass, len(c.indexes))
	samples, err := measure.InTurns(len(rounds), 1+len(c.indexes), func(round, side int) (micros float64, err error) {
		if side == 0 {
			theirs[round], err = c.peer.Top(rounds[round], k, limit)
			return theirs[round].Micros, err
		}
		ours[side-1] = append(ours[side-1], measure.TopPass(c.indexes[side-1], rounds[round], k, limit))
		return ours[side-1][round].Micros, nil
	})
	if err != nil {
		return cell{}, err
	}
	for i, x := range c.indexes {
		for round, want := range theirs {
			sum := ours[i][round].Sum
			if ours[i][round].Done != want.Done {
				sum = measure.SumTop(x, rounds[round][:want.Done], k)
			}
			if sum != want.Sum {
				return cell{}, fmt.Errorf("on %q with %v the frequencies of %v add up to %d, and SDSL's to %d", c.Name, kind, x.Options().Preset, sum, want.Sum)
			}
		}
	}
	return cell{c.label(), kind, samples[0], samples[1:]}, nil
}

// presetTable returns a table with the given titles, and then a column for each preset.
func presetTable(presets []topk.Preset, titles ...string) *markdown.Table {
	return markdown.NewTable(slices.Concat(titles, mapSlice(presets, markdown.PresetName))...)
}

// writeCells writes the times of the cells, their ratios, and what each round measured.
func writeCells(r *report, presets []topk.Preset, cells []cell) {
	times, ratios, raw := presetTable(presets, "", "query", "SDSL"), presetTable(presets, "", "query"), presetTable(presets, "", "query", "SDSL")
	for _, c := range cells {
		labels, sides := []string{c.collection, c.kind.String()}, append([]measure.Sample{c.peer}, c.ours...)
		times.AddRow(slices.Concat(labels, mapSlice(sides, withSpread))...)
		raw.AddRow(slices.Concat(labels, mapSlice(sides, everyRound))...)
		for preset := range presets {
			labels = append(labels, withSpread(c.speedup(preset)))
		}
		ratios.AddRow(labels...)
	}
	r.table("Microseconds in each cell.", times)
	r.table("Times as fast as SDSL in each cell.", ratios)
	r.table("Every round, in microseconds.", raw)
}

// worstCell returns the cell in which a preset gains least on SDSL.
func worstCell(cells []cell, preset int) cell {
	medians := mapSlice(cells, func(c cell) float64 { return measure.Median(c.speedup(preset)) })
	return cells[slices.Index(medians, slices.Min(medians))]
}
