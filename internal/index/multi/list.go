package multi

import (
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// A list is what is known of a term's documents in one shard.
type list struct {
	term      *Term
	intervals []layout.Interval // that are not empty
	spelling  []byte            // whose interval is the last
	rows      int               // in them
	documents int               // that hold the term, if counted; or else at least as many
	counted   bool

	keys    []tally.Key // those that have been read, in no order but with the head first
	whole   bool        // whether that is all
	head    int         // how many of them go on the scoreboard
	rest    uint32      // the highest frequency that a document outside the head can have
	deepest bool        // whether readHead has failed
	cut     bool        // whether cutHead has been tried
	bit     uint16      // its bit in cell.heads, or 0 if the head leaves nothing out
}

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
	l.rest, l.whole = uint32(l.rows), l.rows == 0
}

// readWhole reads those lists of a part that wanted picks, several at a time so that their cache misses overlap.
func (s *Search) readWhole(part int, wanted func(*list) bool) {
	const batchSize = 16
	lists, r := s.listsOf(part), s.parts[part].Ranker()
	for i := range lists {
		l := &lists[i]
		if l.whole || !wanted(l) {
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
	if len(s.batch) > 0 {
		s.readBatch()
	}
}

func (s *Search) addQuery() *ranker.Query {
	s.queries = slices.Grow(s.queries, 1)[:len(s.queries)+1]
	return &s.queries[len(s.queries)-1]
}

func (s *Search) readBatch() {
	queries := s.queries
	s.scratch.Prepare(queries)
	for _, l := range s.batch {
		l.keys, queries = s.scratch.List(l.keys, queries[:len(l.intervals)]), queries[len(l.intervals):]
		l.whole, l.documents, l.counted = true, len(l.keys), true
		l.head, l.rest = len(l.keys), 0
	}
	s.batch, s.queries = s.batch[:0], s.queries[:0]
}

// cost estimates that of getting all of the list on the scoreboard, as package ranker counts costs.
// Unless it is whole, it must have one interval.
func (l *list) cost(r *ranker.Ranker) int {
	if l.whole {
		return l.documents
	}
	return r.ListCost(l.intervals[0].Lo, l.intervals[0].Hi, l.documents)
}

// readHead reads the best depth documents of a list of one interval, and reports whether it did. It does
// not if that takes a good share of the time of reading them all.
func (s *Search) readHead(r *ranker.Ranker, l *list, depth int) bool {
	if l.whole || l.deepest || l.documents/headShare < depth {
		return false
	}
	s.addQuery().Set(r, l.intervals[0].Lo, l.intervals[0].Hi, depth)
	keys, ok := s.scratch.AnswerWithin((*[1]ranker.Query)(s.queries), l.cost(r)/(2*headShare))
	if s.queries, l.deepest = s.queries[:0], !ok; ok {
		l.keys, l.head, l.whole, l.rest = append(l.keys[:0], keys...), len(keys), len(keys) < depth, 0
		if !l.whole {
			l.rest = keys[depth-1].Freq()
		}
	}
	return ok
}

// cutHead leaves about the best eighth of a whole list in its head, if that is at least depth.
// Most documents have a pattern once or twice, and putting them on the scoreboard takes longer than counting them did.
func (l *list) cutHead(depth int) {
	const share, samples = 8, 32
	if l.cut = true; len(l.keys)/share < depth {
		return
	}
	var freqs [samples]uint32
	for i := range freqs {
		freqs[i] = l.keys[len(l.keys)/samples*i].Freq()
	}
	slices.Sort(freqs[:])
	l.rest = max(freqs[samples-samples/share], 1)
	l.head = tally.MoveFrequentFirst(l.keys, l.rest)
}
