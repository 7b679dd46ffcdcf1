package ranker

import (
	"math"
	"slices"
	"sort"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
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
		shortest = shortestRival(q.locus.List[q.k-1])
	}
	children := slices.Grow(q.spare[:0], 2*len(q.nodes))[:2*len(q.nodes)]
	q.nodes, q.spare = children[:levels[q.depth].ProjectFlanked(children, q.nodes, shortest)], q.nodes
	q.depth++
	return true
}

// shortestRival returns the fewest rows in a node that could beat key. The mask
// keeps a damaged frequency within an int.
func shortestRival(key tally.Key) int { return max(1, int(key.Freq()&math.MaxInt32)) }

func (q *Query) appendLeaves(extents []layout.Extent) []layout.Extent {
	if len(q.nodes) == 0 || q.ranker.Array.Leaves.Width() == 0 {
		return extents
	}
	leaves := &q.ranker.Array.Leaves
	for i := range q.nodes {
		node := &q.nodes[i]
		if node.Lo < node.InnerLo {
			extents = append(extents, leaves.Extent(node.Lo, node.InnerLo))
		}
		if node.InnerHi < node.Hi {
			extents = append(extents, leaves.Extent(node.InnerHi, node.Hi))
		}
	}
	return extents
}

func (s *Scratch) countLeaves(q *Query) []tally.Key {
	array := q.ranker.Array
	s.counter.Prepare(1 << array.Bits())
	for i := range q.nodes {
		node := &q.nodes[i]
		high := uint32(node.Prefix) << array.Leaves.Width()
		s.counter.AddPacked(&array.Leaves, node.Lo, node.InnerLo, high)
		s.counter.AddPacked(&array.Leaves, node.InnerHi, node.Hi, high)
	}
	s.best.Reset(q.k)
	for _, key := range q.locus.List {
		s.best.Offer(key.Plus(s.counter.Take(key.Doc())))
	}
	s.best.Settle()
	if q.locus.Exhaustive {
		s.keys = s.counter.Drain(s.keys, s.best.Floor())
		s.best.OfferAll(s.keys)
	} else {
		s.resolveUnlisted(q)
	}
	return s.best.Sorted()
}

// resolveUnlisted offers the documents that are in the flanks but not in the list.
// Inside the locus each ranks below the list's last, so few can win: only those are
// counted there.
func (s *Scratch) resolveUnlisted(q *Query) {
	last := q.locus.List[len(q.locus.List)-1]
	s.keys = s.counter.Drain(s.keys, s.best.Floor().Minus(last.Freq()))
	s.keys = slices.DeleteFunc(s.keys, func(key tally.Key) bool { return !s.best.Admits(atMost(key, last)) })

	// Comparing leaves with one document is about this much faster than counting them all.
	const compareGain = 16
	array := q.ranker.Array
	if len(s.keys) > compareGain*len(q.nodes) {
		for _, node := range q.nodes {
			s.counter.AddPacked(&array.Leaves, node.InnerLo, node.InnerHi, uint32(node.Prefix)<<array.Leaves.Width())
		}
		for _, key := range s.keys {
			s.best.Offer(key.Plus(s.counter.Counts[key.Doc()]))
		}
		s.counter.Clear()
		return
	}
	tally.SortDescending(s.keys) // the likeliest first, to rule out the others
	for _, key := range s.keys {
		if s.best.Admits(atMost(key, last)) {
			node := nodeOver(q.nodes, int(key.Doc()>>array.Leaves.Width()))
			s.best.Offer(key.Plus(uint32(array.CountLeaves(key.Doc(), node.InnerLo, node.InnerHi))))
		}
	}
}

// atMost bounds the key of a document with these occurrences in the flanks, which ranks below last inside the locus.
func atMost(flanks, last tally.Key) tally.Key {
	if flanks.Doc() < last.Doc() {
		return flanks.Plus(last.Freq() - 1)
	}
	return flanks.Plus(last.Freq())
}

func nodeOver(nodes []layout.Flanked, prefix int) *layout.Flanked {
	return &nodes[sort.Search(len(nodes), func(i int) bool { return nodes[i].Prefix >= prefix })]
}
