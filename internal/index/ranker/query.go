package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/kernel"
)

// A Query asks a ranker about one interval. It can be reused, with its memory.
type Query struct {
	ranker *Ranker
	lo, hi int
	k      int
	least  uint32 // see Require

	locus ssgst.Locus // with no stored node it is empty and at hi, so all rows are the left flank
	// The nodes of the wavelet matrix, at depth, that hold rows of a flank. spare is
	// the memory for the next level.
	nodes, spare []layout.Flanked
	depth        int
	walk         docarray.Walk // instead of the nodes, in a sampled array
}

// Set asks r for the k best documents of rows lo to hi-1, which must be its
// rows unless lo >= hi. k must be positive.
func (q *Query) Set(r *Ranker, lo, hi, k int) {
	q.ranker, q.lo, q.hi, q.least = r, lo, max(lo, hi), 0
	q.SetK(k)
}

// SetK changes k. The query must be prepared again.
func (q *Query) SetK(k int) { q.k = max(1, min(k, q.ranker.documents)) }

// K returns k, or the number of documents if that is less.
func (q *Query) K() int { return q.k }

// Listed returns the best documents of the locus, in order, after FindLoci. They occur at least so often in the interval.
func (q *Query) Listed() []tally.Key { return q.locus.List[:min(q.k, q.locus.Ranked)] }

// WidenIfFree raises k, after FindLoci, if there is no locus: every row is counted then anyway.
func (q *Query) WidenIfFree(k int) {
	if q.locus.Lo == q.locus.Hi {
		q.SetK(k)
	}
}

// Require says, after FindLoci, that the answer may leave out documents with a frequency
// below least. If the head of the list and the flanks together fall short, it leaves out all.
func (q *Query) Require(least uint32) {
	most := uint64(q.flankRows())
	if q.locus.Ranked > 0 {
		most += uint64(q.locus.List[0].Freq())
	}
	if q.least = max(q.least, least); most < uint64(q.least) {
		q.lo, q.hi, q.locus.Ranked, q.nodes = q.locus.Lo, q.locus.Hi, 0, q.nodes[:0]
	}
}

// Release lets go of the ranker, so that a Query that is kept for its memory does not keep that too.
func (q *Query) Release() {
	q.ranker = nil
	q.walk.Stop()
}

// root returns the interval and its locus as the root of the wavelet matrix.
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

// Prepare does the part of the queries that waits for memory: it finds their loci and
// takes their flanks down to the leaves. Each step depends on the one before, so it does
// one step for all the queries at a time, and their cache misses overlap.
func (s *Scratch) Prepare(queries []Query) {
	s.FindLoci(queries)
	s.PrepareFlanks(queries)
}

// FindLoci is the first half of Prepare.
func (s *Scratch) FindLoci(queries []Query) {
	for stage := range ssgst.PrefetchStages {
		for i := range queries {
			q := &queries[i]
			s.extents = q.ranker.Tree.AppendPrefetchHints(s.extents, stage, q.lo, q.hi, q.k)
			s.prefetch() // at once, so that these misses overlap with the work on the next query
		}
	}
	for i := range queries {
		queries[i].findLocus()
	}
}

// PrepareFlanks is the second half of Prepare.
func (s *Scratch) PrepareFlanks(queries []Query) {
	for i := range queries {
		switch q := &queries[i]; {
		case !q.hasFlanks():
		case q.ranker.Sampled != nil:
			s.startWalk(q)
		default:
			s.prefetchFlanks(q, len(queries) == 1)
		}
		s.prefetch()
	}
	for descending := true; descending; {
		descending = false
		for i := range queries {
			descending = queries[i].descend() || s.walkRound(&queries[i]) || descending
		}
	}
	for i := range queries {
		s.extents = queries[i].appendLeafHints(s.extents)
		s.prefetch()
	}
}

// prefetch starts to load the extents that have been gathered.
func (s *Scratch) prefetch() {
	if len(s.extents) > 0 {
		kernel.Prefetch(s.extents)
		clear(s.extents) // they point into the index, which s may outlive
		s.extents = s.extents[:0]
	}
}

// Flanks of more than longFlanks rows take far longer to count than a look into every
// class of the tree does.
const longFlanks = 1 << 16

// findLocus sets the locus, and starts the descent if there are flanks.
func (q *Query) findLocus() {
	if q.find(q.k); q.flankRows() > longFlanks && q.ranker.method == Descent {
		q.findCompleteList()
	}
	if list := q.ranker.validPrefix(q.locus.List); len(list) < len(q.locus.List) { // only in a damaged tree
		q.locus.List, q.locus.Ranked, q.locus.Exhaustive = list, 0, true
	}
	q.nodes, q.depth = q.nodes[:0], 0
	if q.walk.Stop(); q.hasFlanks() && q.ranker.method == Descent && q.ranker.Sampled == nil {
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

// findCompleteList looks for a locus with shorter flanks in the classes for smaller k.
// If one has a list that is not full, that list has all the documents of its node, and
// so answers any k. That is common when k is large and few documents hold the pattern.
func (q *Query) findCompleteList() {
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
		return q.Listed()
	}
	return q.ranker.validPrefix(methods[q.ranker.method].answer(s, q))
}

// validPrefix cuts keys short at the first document that does not exist, which only
// a damaged index can name.
func (r *Ranker) validPrefix(keys []tally.Key) []tally.Key {
	for i, key := range keys {
		if key.Doc() >= uint32(r.documents) {
			return keys[:i]
		}
	}
	return keys
}
