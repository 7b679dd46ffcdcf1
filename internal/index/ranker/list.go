package ranker

import (
	"github.com/wavetop/wavetop/internal/index/docarray"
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
	return rows + r.walkCost(rows)
}

// walkCost estimates the cost of taking so many rows to their documents in a sampled array.
func (r *Ranker) walkCost(rows int) int {
	if r.Sampled == nil {
		return 0
	}
	return rows / 16 * min(2*r.Sampled.Step, 14)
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
