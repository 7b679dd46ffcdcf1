package ranker

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// greedy is the paper's Restricted Greedy: always expand the longest wavelet node
// that meets a flank. With no locus it is Culpepper et al.'s Greedy.
func (s *Scratch) greedy(q *Query) []tally.Key {
	levels, root := q.ranker.Array.Levels, q.root()
	s.loadCandidates(q)
	s.queue.reset()
	s.queue.push(&root, 0, bestKey(&root, len(levels)))
	for len(s.queue.heap) > 0 && s.heap.Admits(s.queue.heap[0].bound) {
		top := s.queue.pop()
		depth := int(top.depth)
		if depth == len(levels) {
			s.heap.Offer(top.bound)
			continue
		}
		children := s.expand(levels[depth], &s.queue.nodes[top.node])
		for i := range children {
			if bound := bestKey(&children[i], len(levels)-depth-1); s.heap.Admits(bound) {
				s.queue.push(&children[i], depth+1, bound)
			}
		}
	}
	return s.winners()
}

// A nodeQueue is a max-heap of wavelet nodes.
type nodeQueue struct {
	heap  []queued
	nodes []layout.Flanked
}

type queued struct {
	bound       tally.Key
	node, depth uint32
}

func (q *nodeQueue) reset() { q.heap, q.nodes = q.heap[:0], q.nodes[:0] }

func (q *nodeQueue) push(node *layout.Flanked, depth int, bound tally.Key) {
	q.heap = append(q.heap, queued{})
	q.lift(len(q.heap)-1, queued{bound, uint32(len(q.nodes)), uint32(depth)})
	q.nodes = append(q.nodes, *node)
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
