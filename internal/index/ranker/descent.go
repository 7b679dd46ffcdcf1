package ranker

import (
	"math"
	"slices"
	"sort"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// This file is the default correction, in two steps.
//
// descend takes the interval and the locus down the wavelet matrix together, one whole
// level in each kernel call, and keeps the nodes that still have a row of a flank. With
// a flat document array there are no levels, and the interval is the only node.
//
// countFlanks then unpacks the flanks' leaves, and counts them by document.

// descend projects the query's nodes through one level, and reports whether there was one.
func (q *Query) descend() bool {
	levels := q.ranker.Array.Levels
	if len(q.nodes) == 0 || q.depth == len(levels) {
		return false
	}
	minLen := 1
	if q.locus.Ranked >= q.k {
		minLen = minLenToBeat(q.locus.List[q.k-1])
	}
	children := slices.Grow(q.spare[:0], 2*len(q.nodes))[:2*len(q.nodes)]
	q.nodes, q.spare = children[:levels[q.depth].ProjectFlanked(children, q.nodes, minLen)], q.nodes
	q.depth++
	return true
}

// minLenToBeat returns the fewest rows that a node needs to hold a document better
// than key. The mask keeps a frequency from a damaged file within an int.
func minLenToBeat(key tally.Key) int { return max(1, int(key.Freq()&math.MaxInt32)) }

// appendLeafHints appends the memory that countFlanks will read.
func (q *Query) appendLeafHints(extents []layout.Extent) []layout.Extent {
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

// countFlanks counts the documents of the flanks, adds those counts to the frequencies
// in the locus's list, and returns the k best.
func (s *Scratch) countFlanks(q *Query) []tally.Key {
	s.counter.Prepare(1 << q.ranker.Docs.Bits())
	if q.ranker.Sampled != nil {
		s.countWalk(q)
	}
	s.countLeaves(q)
	s.best.Reset(q.k)
	s.best.Require(tally.MakeKey(math.MaxUint32, max(q.least, 1))) // the lowest key with that frequency
	for _, key := range q.locus.List {
		s.best.Offer(key.Plus(s.counter.Take(key.Doc())))
	}
	s.best.Settle()
	if q.locus.Exhaustive { // whoever else can win has all its rows in the flanks
		s.keys = s.counter.Drain(s.keys, s.best.Threshold())
		s.best.OfferAll(s.keys)
	} else {
		s.resolveUnlisted(q)
	}
	return s.best.Sorted()
}

// countLeaves counts the flanks of the nodes that the descent has reached.
func (s *Scratch) countLeaves(q *Query) {
	array := q.ranker.Array
	for i := range q.nodes {
		node := &q.nodes[i]
		high := uint32(node.Prefix) << array.Leaves.Width()
		s.counter.AddPacked(&array.Leaves, node.Lo, node.InnerLo, high)
		s.counter.AddPacked(&array.Leaves, node.InnerHi, node.Hi, high)
	}
}

// resolveUnlisted offers the documents that are in the flanks but not in the list.
// Their frequency inside the locus is not stored, but it is at most that of the list's
// last document. That rules out most of them, and only the rest are counted there.
func (s *Scratch) resolveUnlisted(q *Query) {
	last := q.locus.List[len(q.locus.List)-1]
	s.keys = s.counter.Drain(s.keys, s.best.Threshold().Minus(last.Freq()))
	s.keys = slices.DeleteFunc(s.keys, func(key tally.Key) bool { return !s.best.Admits(upperBound(key, last)) })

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
		if s.best.Admits(upperBound(key, last)) {
			node := nodeWithPrefix(q.nodes, int(key.Doc()>>array.Leaves.Width()))
			s.best.Offer(key.Plus(uint32(array.CountLeaves(key.Doc(), node.InnerLo, node.InnerHi))))
		}
	}
}

// upperBound returns the best key that an unlisted document can have, given its count in
// the flanks. It ranks below last inside the locus, so with a lower number it cannot tie.
func upperBound(flanks, last tally.Key) tally.Key {
	if flanks.Doc() < last.Doc() {
		return flanks.Plus(last.Freq() - 1)
	}
	return flanks.Plus(last.Freq())
}

// nodeWithPrefix returns the node whose documents have these top bits. Nodes are sorted by them.
func nodeWithPrefix(nodes []layout.Flanked, prefix int) *layout.Flanked {
	return &nodes[sort.Search(len(nodes), func(i int) bool { return nodes[i].Prefix >= prefix })]
}
