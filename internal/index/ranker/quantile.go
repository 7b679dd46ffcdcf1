package ranker

import (
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// A gap is a range of positions in the interval, were it sorted by document, whose
// documents are not known yet.
type gap struct {
	lo, hi int
	lowest uint32 // the least document that it can hold
}

func (g gap) middle() int { return g.lo + (g.hi-g.lo)/2 }

func (g gap) bestKey() tally.Key { return tally.MakeKey(g.lowest, uint32(g.hi-g.lo)) }

// quantile is Culpepper et al.'s Quantile. Were the interval sorted, a frequent
// document would be a long run, so it probes the middle, then the middles of what
// is left on either side, and so on while a gap could hold a winner. It uses no locus.
func (s *Scratch) quantile(q *Query) []tally.Key {
	s.heap.Reset(q.k, 1<<q.ranker.Array.Bits())
	s.gaps = append(s.gaps[:0], gap{hi: q.hi - q.lo})
	var probed [docarray.BatchSize]gap
	var runs [docarray.BatchSize]docarray.Quantile
	for next := 0; next < len(s.gaps); {
		n := 0
		for ; next < len(s.gaps) && n < len(runs); next++ {
			if g := s.gaps[next]; s.heap.Admits(g.bestKey()) {
				probed[n], runs[n] = g, docarray.Quantile{Lo: g.middle()}
				n++
			}
		}
		q.ranker.Array.Quantiles(runs[:n], q.lo, q.hi)
		for i, run := range runs[:n] {
			g := probed[i]
			if run.Lo < g.lo || run.Lo > g.middle() || run.Hi <= g.middle() || run.Hi > g.hi {
				continue // only in a damaged array
			}
			s.heap.Offer(tally.MakeKey(run.Doc, uint32(run.Hi-run.Lo)))
			s.gaps = append(s.gaps, gap{g.lo, run.Lo, g.lowest}, gap{run.Hi, g.hi, run.Doc + 1})
		}
	}
	return s.winners()
}
