package wavelet

import (
	"fmt"
	"math"
)

// A Count is a value with the number of times that it occurs in a range.
type Count struct {
	Value uint32 // as given to New
	Freq  int    // at least 1
}

func (s Span) count() Count { return Count{uint32(s.Prefix), s.Hi - s.Lo} }

// Quantile returns the k-th smallest of the values from position lo to hi-1,
// counting from 0, in 2×Depth ranks. It panics unless 0 <= lo <= hi <= Len and 0 <= k < hi-lo.
func (t *Tree) Quantile(lo, hi, k int) uint32 {
	checkRange(lo, hi, t.Len())
	if k < 0 || k >= hi-lo {
		panic(fmt.Sprintf("wavelet: quantile %d is out of range with %d values", k, hi-lo))
	}
	if t.wide != nil {
		return t.wide.Quantile(lo, hi, k)
	}
	return t.matrix.Quantile(lo, hi, k)
}

// CountRange returns how many of the values from position lo to hi-1 lie between least and
// most, both included: 0 if least > most. It takes 4×Depth ranks at most, and panics
// unless 0 <= lo <= hi <= Len.
func (t *Tree) CountRange(lo, hi int, least, most uint32) int {
	checkRange(lo, hi, t.Len())
	if least > most {
		return 0
	}
	atMost := hi - lo
	if most < math.MaxUint32 {
		atMost = t.countLess(lo, hi, most+1)
	}
	return atMost - t.countLess(lo, hi, least)
}

func (t *Tree) countLess(lo, hi int, value uint32) int {
	if t.wide != nil {
		return t.wide.CountLess(lo, hi, value)
	}
	return t.matrix.CountLess(lo, hi, value)
}

// List returns the distinct values from position lo to hi-1, smallest first, in
// at most Depth steps for each. It panics unless 0 <= lo <= hi <= Len.
func (t *Tree) List(lo, hi int) []Count {
	checkRange(lo, hi, t.Len())
	if lo == hi {
		return nil
	}
	spans, spare := []Span{{Lo: lo, Hi: hi}}, []Span(nil)
	for level := range t.levels() {
		spans, spare = t.appendChildren(spare[:0], spans, level, 1), spans
	}
	counts := make([]Count, len(spans))
	for i, s := range spans {
		counts[i] = s.count()
	}
	return counts
}
