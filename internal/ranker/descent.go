package ranker

import (
	"slices"

	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/tally"
)

// The level-wise descent projects the flanks through the wavelet levels, a whole
// level in one kernel call, and then counts the leaves that they reach.

// descend projects the query's nodes through one level, and reports whether there was one.
func (q *Query) descend() bool {
	levels := q.ranker.Array.Levels
	if len(q.nodes) == 0 || q.depth == len(levels) {
		return false
	}
	shortest := 1
	if q.locus.Ranked >= q.k {
		shortest = max(1, int(q.locus.List[q.k-1].Freq()&(1<<31-1)))
	}
	children := slices.Grow(q.spare[:0], 2*len(q.nodes))[:2*len(q.nodes)]
	q.nodes, q.spare = children[:levels[q.depth].ProjectFlanked(children, q.nodes, shortest)], q.nodes
	q.depth++
	return true
}

func (q *Query) appendLeaves(extents []layout.Extent) []layout.Extent {
	leaves := &q.ranker.Array.Leaves
	if leaves.Width() == 0 {
		return extents
	}
	const enough = 256 // values; the processor follows a longer run by itself
	for _, node := range q.nodes {
		for _, flank := range [2][2]int{{node.Lo, node.InnerLo}, {node.InnerHi, node.Hi}} {
			if lo, hi := flank[0], flank[1]; lo < hi {
				extents = append(extents, leaves.Extent(lo, min(hi, lo+enough)))
			}
		}
	}
	return extents
}

func (s *Scratch) countLeaves(q *Query) []tally.Key {
	array := q.ranker.Array
	s.counter.Prepare(array.Bits())
	for _, node := range q.nodes {
		high := uint32(node.Prefix) << array.Leaves.Width()
		s.counter.AddPacked(&array.Leaves, node.Lo, node.InnerLo, high)
		s.counter.AddPacked(&array.Leaves, node.InnerHi, node.Hi, high)
	}
	s.best.Reset(q.k)
	for _, key := range q.locus.List {
		s.best.Offer(key.Plus(s.counter.Take(key.Doc())))
	}
	s.keys = s.counter.Drain(s.keys[:0])
	if q.locus.Exhaustive {
		for _, key := range s.keys {
			s.best.Offer(key)
		}
	} else {
		s.countInside(q, s.keys)
	}
	return s.best.Sorted()
}

// countInside offers the documents that are in the flanks but not in the list.
// Inside the locus each ranks below the list's last, so few can win: only those
// are counted there.
func (s *Scratch) countInside(q *Query, unlisted []tally.Key) {
	s.best.Settle()
	last := q.locus.List[len(q.locus.List)-1]
	bound := func(key tally.Key) tally.Key {
		if key.Doc() < last.Doc() {
			return key.Plus(last.Freq() - 1)
		}
		return key.Plus(last.Freq())
	}
	s.doubts = s.doubts[:0]
	for _, key := range unlisted {
		if s.best.Admits(bound(key)) && key.Freq() > 0 {
			s.doubts = append(s.doubts, key)
		}
	}
	if len(s.doubts) == 0 {
		return
	}
	tally.SortDescending(s.doubts)
	array := q.ranker.Array
	for _, key := range s.doubts {
		if !s.best.Admits(bound(key)) {
			continue
		}
		prefix := int(key.Doc() >> array.Leaves.Width())
		at, _ := slices.BinarySearchFunc(q.nodes, prefix, func(node layout.Flanked, prefix int) int { return node.Prefix - prefix })
		s.best.Offer(key.Plus(uint32(array.CountLeaves(key.Doc(), q.nodes[at].InnerLo, q.nodes[at].InnerHi))))
	}
}
