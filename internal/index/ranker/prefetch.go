package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// AppendRowHints appends the part of the document array around row, which is a guess
// at where a search will end. It appends nothing if the array has wavelet levels: the
// leaves' position would then be a guess upon a guess.
func (r *Ranker) AppendRowHints(dst []layout.Extent, row int) []layout.Extent {
	if r.Sampled != nil {
		return r.Sampled.AppendRowHints(dst, row)
	}
	if r.method != Descent || len(r.Array.Levels) > 0 {
		return dst
	}
	const near = 64 // rows
	return append(dst, r.Array.Leaves.Extent(max(row-near, 0), row+near))
}

// prefetchFlanks notes for prefetching what the first wavelet level holds for a query's
// flanks. A single query has no others whose cache misses could overlap with its own, so
// it also estimates where the flanks lie on every further level, and in the leaves.
func (s *Scratch) prefetchFlanks(q *Query, single bool) {
	if len(q.nodes) == 0 || len(q.ranker.Array.Levels) == 0 {
		return
	}
	if q.lo < q.locus.Lo {
		s.prefetchDescent(q.ranker, q.lo, single)
	}
	if q.locus.Hi < q.hi {
		s.prefetchDescent(q.ranker, q.hi, single)
	}
}

func (s *Scratch) prefetchDescent(r *Ranker, row int, single bool) {
	if !single {
		s.extents = r.Array.AppendTopLevelHints(s.extents, row)
		return
	}
	const near = 16 // leaves
	var bottom [1 << wavematrix.MaxHintedLevels]int
	var guesses int
	s.extents, guesses = r.Array.AppendDescentHints(s.extents, row, &bottom)
	for _, at := range bottom[:guesses] {
		s.extents = append(s.extents, r.Array.Leaves.Extent(max(at-near, 0), max(at, 0)+near))
	}
}
