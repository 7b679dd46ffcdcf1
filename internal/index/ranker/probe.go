package ranker

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// Probe adds to each key the frequency of its document in rows lo to hi-1. No two keys may have
// one document. walk is working memory.
func (s *Scratch) Probe(r *Ranker, keys []tally.Key, lo, hi int, walk *docarray.Walk) {
	if !r.scansToProbe() {
		r.Docs.(docarray.Counter).AddCounts(keys, lo, hi)
		return
	}
	s.counter.Prepare(1 << r.Docs.Bits())
	s.counter.Watch(keys)
	if rows := (layout.Interval{Lo: lo, Hi: hi}); r.Sampled == nil {
		s.probeRanges(&r.Array.Leaves, keys, []layout.Interval{rows})
	} else {
		for walk.Start(r.Sampled, rows, layout.Interval{}); walk.NextPiece(); {
			for walk.Round() {
			}
			s.probeRanges(&r.Sampled.Kept, keys, walk.Kept)
		}
		walk.Stop()
	}
	s.counter.TakeWatched(keys)
}

// scansToProbe reports whether the array has to read every row of an interval to count one document there.
func (r *Ranker) scansToProbe() bool {
	return r.Docs.Kind() != docarray.KindGolynski && len(r.Array.Levels) == 0
}

// probeRanges compares each long range with each key, if those are few. It gives the other ranges to the counter.
func (s *Scratch) probeRanges(docs *packed.Array, keys []tally.Key, ranges []layout.Interval) {
	const worthACall = 128 // rows
	if len(keys) < comparedPerRow()/2 {
		ranges = slices.DeleteFunc(ranges, func(v layout.Interval) bool {
			if v.Hi-v.Lo < worthACall {
				return false
			}
			for i, key := range keys {
				keys[i] = key.Plus(uint32(docs.Count(key.Doc(), v.Lo, v.Hi)))
			}
			return true
		})
	}
	s.counter.AddRanges(docs, ranges)
}

var countEqual = kernel.Lookup("CountEqual")

// comparedPerRow returns how many rows can be compared with a document in the time of counting one.
func comparedPerRow() int {
	if countEqual.Active().Tier == tier.Generic {
		return 2
	}
	return 16
}

// ProbeCost estimates the cost of Probe for so many rows and documents.
func (r *Ranker) ProbeCost(rows, documents int) int {
	if r.scansToProbe() {
		return r.walkCost(rows) + rows/comparedPerRow()*min(documents, comparedPerRow()/2)
	}
	const perLevel = 20
	each := perLevel * r.Docs.Bits()
	if levels := len(r.Array.Levels); r.Array.Leaves.Width() > 0 {
		each = perLevel*levels + rows>>levels/comparedPerRow()
	}
	return int(min(int64(each)*int64(documents), maxCost))
}
