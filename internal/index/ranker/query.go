package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/kernel"
)

// A Query asks a ranker about one interval. It can be reused, with its memory.
type Query struct {
	ranker *Ranker
	lo, hi int
	k      int

	locus ssgst.Locus // with no stored node: empty, at hi, and exhaustive
	// The wavelet nodes at depth that are still of interest.
	nodes, spare []layout.Flanked
	depth        int
}

// Set asks r for the k best documents of rows lo to hi-1, which must be its
// rows unless lo >= hi. k must be positive.
func (q *Query) Set(r *Ranker, lo, hi, k int) {
	q.ranker, q.lo, q.hi, q.k = r, lo, max(lo, hi), max(1, min(k, r.documents))
}

func (q *Query) root() layout.Flanked {
	return layout.Flanked{Lo: q.lo, InnerLo: q.locus.Lo, InnerHi: q.locus.Hi, Hi: q.hi}
}

func (q *Query) flankRows() int { return q.locus.Lo - q.lo + q.hi - q.locus.Hi }

func (q *Query) hasFlanks() bool { return q.flankRows() > 0 }

// Scratch is the working memory of one goroutine. The zero value is ready.
type Scratch struct {
	extents []layout.Extent
	counter tally.Counter
	best    tally.Best
	keys    []tally.Key
	paperScratch
}

// Prepare takes queries through their chains of cache misses together, one link
// at a time, so that the misses of different queries overlap.
func (s *Scratch) Prepare(queries []Query) {
	for stage := range ssgst.Stages {
		for i := range queries {
			q := &queries[i]
			s.extents = q.ranker.Tree.AppendNeeds(s.extents, stage, q.lo, q.hi, q.k)
		}
		s.prefetch()
	}
	for i := range queries {
		queries[i].locate()
		s.foreseeFlanks(&queries[i], len(queries) == 1)
	}
	s.prefetch()
	for descending := true; descending; {
		descending = false
		for i := range queries {
			descending = queries[i].descend() || descending
		}
	}
	for i := range queries {
		s.extents = queries[i].appendLeaves(s.extents)
	}
	s.prefetch()
}

func (s *Scratch) prefetch() {
	if len(s.extents) > 0 {
		kernel.Prefetch(s.extents)
		s.extents = s.extents[:0]
	}
}

// Counting so many rows takes far longer than looking into every class of the tree.
const longFlanks = 1 << 16

func (q *Query) locate() {
	if q.find(q.k); q.flankRows() > longFlanks && q.ranker.method == Descent {
		q.findWholeList()
	}
	if list := q.ranker.withinDocuments(q.locus.List); len(list) < len(q.locus.List) {
		q.locus.List, q.locus.Ranked, q.locus.Exhaustive = list, 0, true
	}
	q.nodes, q.depth = q.nodes[:0], 0
	if q.hasFlanks() && q.ranker.method == Descent {
		q.nodes = append(q.nodes, q.root())
	}
}

// find sets the locus that answers k, and reports whether it is a stored node.
func (q *Query) find(k int) bool {
	found := q.ranker.Tree.Find(&q.locus, q.lo, q.hi, k)
	if !found {
		q.locus = ssgst.Locus{Lo: q.hi, Hi: q.hi, List: q.locus.List[:0], Exhaustive: true}
	}
	return found
}

// findWholeList spares a large k its long flanks where few documents hold the
// pattern. A smaller k has shorter ones, and a list with room to spare answers any k.
func (q *Query) findWholeList() {
	for _, class := range q.ranker.Tree.Classes() {
		if class.K >= q.k || !q.find(class.K) {
			break
		}
		if q.locus.Ranked < class.K {
			return
		}
	}
	q.find(q.k)
}

// Answer returns the best documents of a prepared query, in order. They are valid until the next call.
func (s *Scratch) Answer(q *Query) []tally.Key {
	if !q.hasFlanks() {
		return q.locus.List[:min(q.k, q.locus.Ranked)]
	}
	return q.ranker.withinDocuments(methods[q.ranker.method].answer(s, q))
}

// withinDocuments cuts keys short at a document that only a damaged index can name.
func (r *Ranker) withinDocuments(keys []tally.Key) []tally.Key {
	for i, key := range keys {
		if key.Doc() >= uint32(r.documents) {
			return keys[:i]
		}
	}
	return keys
}
