package ranker

import (
	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/tally"
)

// greedy is the paper's Restricted Greedy: always expand the longest wavelet node
// that meets a flank. With no locus it is Culpepper et al.'s Greedy.
//
// The paper stops at a node no longer than the k-th frequency. Such a node may
// still hold a tie with a lower document number, so nodes are ordered by the best
// key that they could hold, and that is what is compared.
func (s *Scratch) greedy(q *Query) []tally.Key {
	levels := q.ranker.Array.Levels
	s.loadCandidates(q)
	s.queue.reset()
	s.queue.push(q.root(), 0, len(levels))
	q.nodes = append(q.nodes[:0], layout.Flanked{}, layout.Flanked{}, layout.Flanked{})
	parent, children := q.nodes[:1], q.nodes[1:]
	for len(s.queue.heap) > 0 && s.heap.Admits(s.queue.heap[0].bound) {
		top := s.queue.pop()
		if int(top.depth) == len(levels) {
			s.heap.Offer(top.bound)
			continue
		}
		parent[0] = s.queue.nodes[top.node]
		for _, child := range children[:levels[top.depth].ProjectFlanked(children, parent, 1)] {
			s.queue.push(child, int(top.depth)+1, len(levels))
		}
	}
	s.keys = s.heap.AppendSorted(s.keys[:0])
	return s.keys
}

func (s *Scratch) loadCandidates(q *Query) {
	s.heap.Reset(q.k, 1<<q.ranker.Array.Bits())
	for _, key := range q.locus.List[:min(q.k, q.locus.Ranked)] {
		s.heap.Offer(key)
	}
}

// A nodeQueue is a max-heap of wavelet nodes.
type nodeQueue struct {
	heap  []queued
	nodes []layout.Flanked
}

type queued struct {
	bound       tally.Key // the node's length, for its lowest document
	node, depth uint32
}

func (q *nodeQueue) reset() { q.heap, q.nodes = q.heap[:0], q.nodes[:0] }

func (q *nodeQueue) push(node layout.Flanked, depth, levels int) {
	bound := tally.MakeKey(uint32(node.Prefix)<<(levels-depth), uint32(node.Hi-node.Lo))
	q.heap = append(q.heap, queued{})
	q.lift(len(q.heap)-1, queued{bound, uint32(len(q.nodes)), uint32(depth)})
	q.nodes = append(q.nodes, node)
}

func (q *nodeQueue) lift(i int, item queued) {
	for ; i > 0 && q.heap[(i-1)/2].bound < item.bound; i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = item
}

// pop moves the hole at the top all the way down, and fills it from the end.
func (q *nodeQueue) pop() queued {
	top, last, hole := q.heap[0], len(q.heap)-1, 0
	for child := 1; child < last; child = 2*hole + 1 {
		if q.heap[child+1].bound > q.heap[child].bound && child+1 < last {
			child++
		}
		q.heap[hole], hole = q.heap[child], child
	}
	q.lift(hole, q.heap[last])
	q.heap = q.heap[:last]
	return top
}
