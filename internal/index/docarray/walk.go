package docarray

import (
	"slices"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// pieceRows is how many rows a Walk takes at a time, which bounds its memory. Larger pieces
// would save nothing, since LF cuts an interval at every block of the BWT anyway.
const pieceRows = 4096

// A Walk finds the documents of some rows of a Sampled array, without telling which row has which.
//
// It goes in rounds. In each, the marked rows of an interval are one range of the kept
// documents, which two ranks find. LF then takes the whole interval one symbol back in the
// text, which splits it into one interval for each symbol that it has in the BWT. In Step
// rounds each suffix meets exactly one mark, so none has to be taken out of its interval.
//
//	for w.Start(s, rows); w.NextPiece(); {
//		for w.Round() {
//		}
//		count w.Kept
//	}
//
// The zero value is ready, and a Walk can be reused, with its memory.
type Walk struct {
	// Kept has the ranges of the array's kept documents that the piece has reached so far.
	Kept []layout.Interval

	array   *Sampled
	waiting [2]layout.Interval // the rows for later pieces
	round   int
	rows    int // in the piece
	missing int // of those, the ones that have not been marked yet

	intervals, spare []layout.Interval // in the FM-index: where the piece has got to, and room for the next round
}

// Start sets w to walk from the rows of left and of right.
func (w *Walk) Start(s *Sampled, left, right layout.Interval) {
	w.array, w.waiting = s, [2]layout.Interval{left, right}
	w.Kept, w.intervals = w.Kept[:0], w.intervals[:0]
}

// Stop ends a walk, and lets go of its array.
func (w *Walk) Stop() { w.Start(nil, layout.Interval{}, layout.Interval{}) }

// NextPiece empties Kept and starts on the next rows. It reports whether there are any.
func (w *Walk) NextPiece() bool {
	w.Kept, w.intervals, w.round, w.rows = w.Kept[:0], w.intervals[:0], 0, 0
	for i := range w.waiting {
		v := &w.waiting[i]
		if n := min(v.Hi-v.Lo, pieceRows-w.rows); n > 0 {
			w.intervals = append(w.intervals, layout.Interval{Lo: w.array.ends + v.Lo, Hi: w.array.ends + v.Lo + n})
			v.Lo, w.rows = v.Lo+n, w.rows+n
		}
	}
	w.missing = w.rows
	return w.rows > 0
}

// Intervals returns the number of intervals that the next round has to work on.
func (w *Walk) Intervals() int { return len(w.intervals) }

// AppendPrefetchHints appends the memory that the next round reads first.
func (w *Walk) AppendPrefetchHints(dst []layout.Extent) []layout.Extent {
	for _, v := range w.intervals[:min(len(w.intervals), layout.ExtendLookahead)] {
		dst = w.array.appendMarkHints(dst, v.Lo)
		if w.round+1 < w.array.Step {
			dst = append(dst, w.array.bwt.BlockExtent(v.Lo))
		}
	}
	return dst
}

// AppendKeptHints appends the memory of the ranges in Kept from the given one on.
func (w *Walk) AppendKeptHints(dst []layout.Extent, from int) []layout.Extent {
	for _, v := range w.Kept[from:] {
		dst = append(dst, w.array.Kept.Extent(v.Lo, v.Hi))
	}
	return dst
}

// Round appends the ranges of one round to Kept. It reports whether the piece needs another.
func (w *Walk) Round() bool {
	if len(w.intervals) == 0 {
		return false
	}
	s, intervals := w.array, w.intervals
	ranks := slices.Grow(w.spare[:0], len(intervals))[:len(intervals)]
	s.Marks.Rank1Batch(asEnds(ranks), asEnds(intervals))

	kept := slices.Grow(w.Kept, len(intervals))
	nKept, nLeft, missing, total := len(kept), 0, w.missing, uint(s.Kept.Len())
	kept = kept[:nKept+len(intervals)]
	for i, v := range intervals {
		hi := min(uint(ranks[i].Hi), total) // the clamps are for a damaged array
		marked := min(hi-uint(ranks[i].Lo), hi, uint(v.Hi-v.Lo))
		kept[nKept], intervals[nLeft] = layout.Interval{Lo: int(hi - marked), Hi: int(hi)}, v
		missing -= int(marked)
		// Keep the range unless it is empty. Keep the interval unless all its rows are marked, or
		// LF has taken it past the start of its documents, to the rows of their Ends.
		// Neither test is predictable, so neither is a branch.
		nKept += isNegative(-int(marked))
		nLeft += isNegative((int(marked) - (v.Hi - v.Lo)) & (s.ends - 1 - v.Lo))
	}
	w.Kept, w.missing, w.round = kept[:nKept], missing, w.round+1
	if missing <= 0 || w.round == s.Step {
		w.intervals, w.spare = intervals[:0], ranks
		return false
	}
	w.intervals, w.spare = s.bwt.ExtendLeft(ranks, intervals[:nLeft], w.rows, &s.Marks.Bits), intervals
	return len(w.intervals) > 0
}

func isNegative(x int) int { return int(uint64(x) >> 63) }

// asEnds views intervals as their ends, in turn.
func asEnds(intervals []layout.Interval) []int {
	return unsafe.Slice(&intervals[0].Lo, 2*len(intervals))
}
