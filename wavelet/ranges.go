package wavelet

import (
	"fmt"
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
	t.checkRange(lo, hi)
	if k < 0 || k >= hi-lo {
		panic(fmt.Sprintf("wavelet: quantile %d is out of range with %d values", k, hi-lo))
	}
	return t.matrix.Quantile(lo, hi, k)
}

// List returns the distinct values from position lo to hi-1, smallest first, in
// at most Depth steps for each. It panics unless 0 <= lo <= hi <= Len.
func (t *Tree) List(lo, hi int) []Count {
	t.checkRange(lo, hi)
	if lo == hi {
		return nil
	}
	spans, spare := []Span{{Lo: lo, Hi: hi}}, []Span(nil)
	for level := range t.Depth() {
		spans, spare = t.Project(spare[:0], spans, level, 1), spans
	}
	counts := make([]Count, len(spans))
	for i, s := range spans {
		counts[i] = s.count()
	}
	return counts
}
