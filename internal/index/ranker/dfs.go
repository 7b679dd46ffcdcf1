package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
)

type stacked struct {
	layout.Flanked
	depth int
}

// dfs is the paper's Restricted DFS: visit the wavelet nodes that meet a flank
// from left to right, and skip those that cannot beat the k-th candidate.
func (s *Scratch) dfs(q *Query) []tally.Key {
	levels := q.ranker.Array.Levels
	s.loadCandidates(q)
	s.stack = append(s.stack[:0], stacked{q.root(), 0})
	for len(s.stack) > 0 {
		top := &s.stack[len(s.stack)-1]
		depth, bound := top.depth, bestKey(&top.Flanked, len(levels)-top.depth)
		s.stack = s.stack[:len(s.stack)-1]
		if depth == len(levels) {
			s.heap.Offer(bound)
		} else if s.heap.Admits(bound) {
			children := s.expand(levels[depth], &top.Flanked)
			for i := len(children) - 1; i >= 0; i-- {
				s.stack = append(s.stack, stacked{children[i], depth + 1})
			}
		}
	}
	return s.winners()
}
