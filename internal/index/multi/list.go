package multi

import (
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// A list is what has been read of a term's documents in one shard.
type list struct {
	term      *Term
	intervals []layout.Interval // that are not empty
	rows      int               // in them
	documents int               // that hold the term, if counted; or else at least as many
	counted   bool

	keys []tally.Key // the whole list in no order, or its head
	rest uint32      // the highest frequency that any other document can have: 0 if the list is whole
	bit  uint16      // unless it is whole: its own in cell.heads
}

func (l *list) whole() bool { return l.rest == 0 }

// reset makes l a list of which nothing has been read.
func (l *list) reset(s *shard.Shard, term *Term, intervals []layout.Interval) {
	*l = list{term: term, intervals: intervals, keys: l.keys[:0]}
	for _, rows := range intervals {
		l.rows += min(rows.Hi-rows.Lo, math.MaxInt32-l.rows)
	}
	if len(intervals) == 1 {
		l.documents, l.counted = s.StoredDocumentCount(intervals[0])
	}
	if !l.counted {
		l.documents, l.counted = min(l.rows, s.Documents()), l.rows <= 1
	}
	l.rest = uint32(l.rows)
}

// readWhole reads those lists of a part that wanted picks, several at a time so that their cache misses overlap.
func (s *Search) readWhole(part int, wanted func(*list) bool) {
	const batchSize = 16
	lists, r := s.listsOf(part), s.parts[part].Ranker()
	for i := range lists {
		l := &lists[i]
		if l.whole() || !wanted(l) {
			continue
		}
		s.batch = append(s.batch, l)
		for _, rows := range l.intervals {
			s.addQuery().Set(r, rows.Lo, rows.Hi, l.documents)
		}
		if len(s.queries) >= batchSize {
			s.readBatch()
		}
	}
	s.readBatch()
}

func (s *Search) addQuery() *ranker.Query {
	s.queries = slices.Grow(s.queries, 1)[:len(s.queries)+1]
	return &s.queries[len(s.queries)-1]
}

func (s *Search) readBatch() {
	if len(s.batch) == 0 {
		return
	}
	queries := s.queries
	s.scratch.Prepare(queries)
	for _, l := range s.batch {
		l.keys, queries = s.scratch.List(l.keys, queries[:len(l.intervals)]), queries[len(l.intervals):]
		l.rest, l.documents, l.counted = 0, len(l.keys), true
	}
	s.batch, s.queries = s.batch[:0], s.queries[:0]
}

// cost estimates that of reading the whole list.
func (l *list) cost(r *ranker.Ranker) int { return r.ListCost(l.rows, l.documents) }

// readHead reads the first depth documents of a list of one interval, and reports whether it did. It does
// not if that takes a good share of the time of reading them all.
func (s *Search) readHead(r *ranker.Ranker, l *list, depth int) bool {
	s.addQuery().Set(r, l.intervals[0].Lo, l.intervals[0].Hi, depth)
	keys, ok := s.scratch.AnswerWithin((*[1]ranker.Query)(s.queries), l.cost(r)/headShare)
	if s.queries = s.queries[:0]; ok {
		if l.keys, l.rest = append(l.keys[:0], keys...), 0; len(keys) == depth {
			l.rest = keys[depth-1].Freq()
		}
	}
	return ok
}
