package ranker

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// This file has what a ranking by several patterns asks about one of them: all its documents,
// its best ones, or its frequency in some given ones. Costs are in rows counted, of about 2 ns each.

// List returns every document of some prepared queries on one ranker, with the sum of its
// frequencies, in no order. No query may have more than its k documents. It reuses the memory of keys.
func (s *Scratch) List(keys []tally.Key, queries []Query) []tally.Key {
	if q := &queries[0]; len(queries) == 1 && !q.hasFlanks() {
		keys, q.locus.List = q.locus.List, keys[:0]
		return keys
	}
	r := queries[0].ranker
	s.counter.Prepare(1 << r.Docs.Bits())
	for i := range queries {
		s.countWholeFlanks(&queries[i])
	}
	for i := range queries {
		s.counter.AddKeys(queries[i].locus.List)
	}
	return r.validPrefix(s.counter.Drain(keys, 0))
}

// countWholeFlanks counts the flanks in the quickest way that the array has, whatever the ranker's method.
func (s *Scratch) countWholeFlanks(q *Query) {
	switch r := q.ranker; {
	case r.Sampled != nil:
		s.countWalk(q)
	case r.Docs.Kind() == docarray.KindGolynski:
		s.countRows(r.Docs.(docarray.Counter), q.lo, q.locus.Lo)
		s.countRows(r.Docs.(docarray.Counter), q.locus.Hi, q.hi)
	case r.method != Descent && q.hasFlanks():
		for q.nodes = append(q.nodes, q.root()); q.descend(); {
		}
	}
	s.countLeaves(q)
}

// ListCost estimates the cost of List for so many rows, which have at most so many documents.
func (r *Ranker) ListCost(rows, documents int) int {
	for _, class := range r.Tree.Classes() {
		if class.K >= documents && rows/2 >= class.Step {
			return documents // the list is stored
		}
	}
	return rows
}

// AnswerWithin prepares and answers a query, unless its flanks have more than so many rows.
func (s *Scratch) AnswerWithin(query *[1]Query, flankRows int) (keys []tally.Key, ok bool) {
	q := &query[0]
	if q.findLocus(); q.flankRows() > flankRows {
		return nil, false
	}
	if q.hasFlanks() {
		s.Prepare(query[:])
	}
	return s.Answer(q), true
}

// Probe adds to each key the frequency of its document in rows lo to hi-1.
func (s *Scratch) Probe(r *Ranker, keys []tally.Key, lo, hi int, walk *docarray.Walk) {
	if r.Sampled == nil {
		r.Docs.(docarray.Counter).AddCounts(keys, lo, hi)
		return
	}
	for walk.Start(r.Sampled, layout.Interval{Lo: lo, Hi: hi}, layout.Interval{}); walk.NextPiece(); {
		for walk.Round() {
		}
		s.probeRanges(r.Sampled, keys, walk.Kept)
	}
	walk.Stop()
}

// probeRanges scans each long range once for each key, and counts the short ones together.
func (s *Scratch) probeRanges(array *docarray.Sampled, keys []tally.Key, ranges []layout.Interval) {
	const rowsPerCall = 8
	ranges = slices.DeleteFunc(ranges, func(v layout.Interval) bool {
		if v.Hi-v.Lo < rowsPerCall*len(keys) {
			return false
		}
		for i, key := range keys {
			keys[i] = key.Plus(uint32(array.Kept.Count(key.Doc(), v.Lo, v.Hi)))
		}
		return true
	})
	s.counter.Prepare(1 << array.Bits())
	s.counter.AddRanges(&array.Kept, ranges)
	for i, key := range keys {
		keys[i] = key.Plus(s.counter.Counts[key.Doc()])
	}
	s.counter.Clear()
}

var countEqual = kernel.Lookup("CountEqual")

// ProbeCost estimates the cost of Probe for one document in so many rows.
func (r *Ranker) ProbeCost(rows int) int {
	const perLevel = 20
	scanned := 2 // rows, for the cost of counting one
	if countEqual.Active().Tier > tier.Generic {
		scanned = 16
	}
	if r.Docs.Kind() == docarray.KindGolynski {
		return perLevel * r.Docs.Bits()
	}
	return perLevel*len(r.Array.Levels) + rows>>len(r.Array.Levels)/scanned
}
