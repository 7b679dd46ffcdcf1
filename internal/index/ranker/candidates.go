package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/matrix"
)

// What the paper's methods share: a heap of candidates, and a step down one wavelet node.

// paperScratch is their working memory.
type paperScratch struct {
	heap  tally.Heap
	queue nodeQueue
	stack []stacked
	gaps  []gap
	docs  []uint32

	// A node and then its children.
	flanked [3]layout.Flanked
	spans   [3]layout.Span
}

func (s *Scratch) loadCandidates(q *Query) {
	s.heap.Reset(q.k, 1<<tally.DocBits(q.ranker.documents))
	for _, key := range q.locus.List[:min(q.k, q.locus.Ranked)] {
		s.heap.Offer(key)
	}
}

func (s *Scratch) winners() []tally.Key {
	s.keys = s.heap.AppendSorted(s.keys[:0])
	return s.keys
}

// bestKey returns the best key that a node with so many levels below it could hold.
//
// The paper drops a node no longer than the k-th frequency. Such a node may still
// hold a tie with a lower document number, so this is what is compared instead.
func bestKey(node *layout.Flanked, below int) tally.Key {
	return tally.MakeKey(uint32(node.Prefix)<<below, uint32(node.Hi-node.Lo))
}

// expand returns the children of node that meet a flank and are not shorter than
// the k-th frequency. They are valid until the next call.
func (s *Scratch) expand(level matrix.Level, node *layout.Flanked) []layout.Flanked {
	shortest, children := shortestRival(s.heap.Floor()), s.flanked[1:]
	if node.InnerLo < node.InnerHi {
		s.flanked[0] = *node
		return children[:level.ProjectFlanked(children, s.flanked[:1], shortest)]
	}
	// All of the node is flank, so two ranks do for four.
	s.spans[0] = layout.Span{Lo: node.Lo, Hi: node.Hi, Prefix: node.Prefix}
	children = children[:level.Project(s.spans[1:], s.spans[:1], shortest)]
	for i := range children {
		from, to := &s.spans[1+i], &children[i]
		to.Lo, to.InnerLo, to.InnerHi, to.Hi, to.Prefix = from.Lo, from.Hi, from.Hi, from.Hi, from.Prefix
	}
	return children
}
