package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// AppendNear appends the memory of the rows around a guess, if that takes no further guess.
func (r *Ranker) AppendNear(dst []layout.Extent, row int) []layout.Extent {
	if r.method != Descent || len(r.Array.Levels) > 0 {
		return dst
	}
	const near = 64 // rows
	return append(dst, r.Array.Leaves.Extent(max(row-near, 0), row+near))
}

// foreseeFlanks names the first level for the flanks of a located query. For a lone
// one, which has no other to share its waits with, it guesses at the whole descent.
func (s *Scratch) foreseeFlanks(q *Query, alone bool) {
	if len(q.nodes) == 0 || len(q.ranker.Array.Levels) == 0 {
		return
	}
	if q.lo < q.locus.Lo {
		s.foresee(q.ranker, q.lo, alone)
	}
	if q.locus.Hi < q.hi {
		s.foresee(q.ranker, q.hi, alone)
	}
}

func (s *Scratch) foresee(r *Ranker, row int, alone bool) {
	if !alone {
		s.extents = r.Array.AppendFirst(s.extents, row)
		return
	}
	const near = 16 // leaves
	var bottom [1 << matrix.MaxForeseen]int
	var guesses int
	s.extents, guesses = r.Array.Foresee(s.extents, row, &bottom)
	for _, at := range bottom[:guesses] {
		s.extents = append(s.extents, r.Array.Leaves.Extent(max(at-near, 0), max(at, 0)+near))
	}
}
