package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

// This file has what the paper's correction methods share: a heap of candidates, and the
// step from a node of the wavelet matrix to its children.

// paperScratch is their working memory.
type paperScratch struct {
	heap  tally.Heap
	queue nodeQueue
	stack []stacked
	gaps  []gap
	docs  []uint32

	// The arguments of a projection: one node, and then room for its children.
	flanked [3]layout.Flanked
	spans   [3]layout.Span
}

// loadCandidates starts the heap with the locus's list.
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
func (s *Scratch) expand(level wavematrix.Level, node *layout.Flanked) []layout.Flanked {
	minLen, children := minLenToBeat(s.heap.Threshold()), s.flanked[1:]
	if node.InnerLo < node.InnerHi {
		s.flanked[0] = *node
		return children[:level.ProjectFlanked(children, s.flanked[:1], minLen)]
	}
	// No row of the locus is left in the node, so two ranks do instead of four.
	s.spans[0] = layout.Span{Lo: node.Lo, Hi: node.Hi, Prefix: node.Prefix}
	children = children[:level.Project(s.spans[1:], s.spans[:1], minLen)]
	for i := range children {
		from, to := &s.spans[1+i], &children[i]
		to.Lo, to.InnerLo, to.InnerHi, to.Hi, to.Prefix = from.Lo, from.Hi, from.Hi, from.Hi, from.Prefix
	}
	return children
}
