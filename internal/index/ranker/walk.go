package ranker

import "github.com/wavetop/wavetop/internal/base/layout"

// This file takes the place of the descent where the document array is sampled. The flanks
// walk back through the FM-index, and what is counted is the kept documents that they pass.

// startWalk starts on the first piece of a query's flanks, which is usually all of them.
func (s *Scratch) startWalk(q *Query) {
	q.walk.Start(q.ranker.Sampled, layout.Interval{Lo: q.lo, Hi: q.locus.Lo}, layout.Interval{Lo: q.locus.Hi, Hi: q.hi})
	q.walk.NextPiece()
	s.extents = q.walk.AppendPrefetchHints(s.extents)
}

// walkRound does one round of a query's walk, and reports whether it needs another.
func (s *Scratch) walkRound(q *Query) bool {
	if q.walk.Intervals() == 0 {
		return false
	}
	known := len(q.walk.Kept)
	more := q.walk.Round()
	s.extents = q.walk.AppendKeptHints(q.walk.AppendPrefetchHints(s.extents), known)
	s.prefetch()
	return more
}

// countWalk counts the piece that Prepare has walked, and walks and counts any others.
func (s *Scratch) countWalk(q *Query) {
	for {
		if s.counter.AddRanges(&q.ranker.Sampled.Kept, q.walk.Kept); !q.walk.NextPiece() {
			return
		}
		for s.walkRound(q) {
		}
	}
}
