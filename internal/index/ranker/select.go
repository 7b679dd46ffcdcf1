package ranker

import (
	"slices"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// selectByBruteForce is Hon et al.'s brute force, the paper's Select: read every row
// of the flanks, and let each document found compete with its whole frequency.
func (s *Scratch) selectByBruteForce(q *Query) []tally.Key {
	docs := q.ranker.Docs.(docarray.Counter)
	s.counter.Prepare(1 << docs.Bits())
	s.countRows(docs, q.lo, q.locus.Lo)
	s.countRows(docs, q.locus.Hi, q.hi)
	s.keys = s.counter.Drain(s.keys, 0)
	if q.locus.Lo < q.locus.Hi {
		docs.AddCounts(s.keys, q.locus.Lo, q.locus.Hi)
	}
	s.loadCandidates(q)
	for _, key := range s.keys {
		s.heap.Offer(key)
	}
	return s.winners()
}

func (s *Scratch) countRows(docs docarray.Counter, lo, hi int) {
	const piece = 1024
	for ; lo < hi; lo += len(s.docs) {
		s.docs = slices.Grow(s.docs[:0], piece)[:min(piece, hi-lo)]
		docs.AccessRange(s.docs, lo)
		s.counter.Add(s.docs)
	}
}
