package ranker

import (
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// This file has what a ranking by several patterns asks about one of them: all its documents,
// or its best ones if those are quick to get. Costs are estimates, in the time of counting one row.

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
		q.nodes = append(q.nodes, q.root())
		for range r.Array.Levels {
			q.descend()
		}
	}
	s.countLeaves(q)
}

// ListCost estimates the cost of List for rows lo to hi-1, which have at most so many documents.
func (r *Ranker) ListCost(lo, hi, documents int) int {
	for _, class := range r.Tree.Classes() {
		if first, last := sampled.Samples(lo, hi, class.Step); class.K >= documents && first < last {
			// The list is stored. Its locus often has all the rows beyond the samples too.
			return documents + r.countCost(hi-lo-(last-first)*class.Step)/4
		}
	}
	return r.countCost(hi - lo)
}

// maxCost keeps the sum of a few costs within an int.
const maxCost = 1 << 29

// countCost estimates the cost of counting so many rows.
func (r *Ranker) countCost(rows int) int { return min(rows, maxCost) + r.walkCost(rows) }

// walkCost estimates the cost of taking so many rows to their documents in a sampled array.
func (r *Ranker) walkCost(rows int) int {
	if r.Sampled == nil {
		return 0
	}
	step := int64(r.Sampled.Step) // there are so many rounds, and each has more intervals than the last
	return int(min(int64(rows)*step*step/4, maxCost))
}

// AnswerWithin prepares and answers a query, unless its flanks would cost more than limit.
func (s *Scratch) AnswerWithin(query *[1]Query, limit int) (keys []tally.Key, ok bool) {
	q := &query[0]
	if q.findLocus(); q.ranker.countCost(q.flankRows()) > limit {
		return nil, false
	}
	if q.hasFlanks() {
		s.Prepare(query[:])
	}
	return s.Answer(q), true
}
