package wavelet

import (
	"cmp"
	"slices"
)

// Top returns the k most frequent values from position lo to hi-1, or all of them
// if there are fewer, and none if k <= 0. They are ordered by frequency, highest
// first, then by value, lowest first; that order also decides who takes the last
// place. Top visits only nodes that hold at least half as many values as the last
// place, so it is quick on skewed ranges and costs as much as [Tree.List] on even
// ones. It panics unless 0 <= lo <= hi <= Len.
func (t *Tree) Top(lo, hi, k int) []Count {
	checkRange(lo, hi, t.Len())
	if lo == hi || k <= 0 {
		return nil
	}
	// Each round expands the nodes of at least threshold values, a level at a time, and so
	// finds every value that is that frequent. Shorter nodes wait for a lower threshold. The
	// search ends when the k-th best frequency reaches it, since no waiting node can match that.
	waiting := make([][]Span, t.levels()+1)
	waiting[0] = []Span{{Lo: lo, Hi: hi}}
	best := topCounts{k: k, minFreq: 1}
	for threshold := max((hi-lo)/k, 1); ; threshold = max(threshold/2, best.minFreq) {
		for level := range t.levels() {
			var open []Span
			waiting[level], open = partitionByLength(waiting[level], threshold)
			waiting[level+1] = t.appendChildren(waiting[level+1], open, level, best.minFreq)
		}
		for _, s := range waiting[t.levels()] {
			best.offer(s.count())
		}
		waiting[t.levels()] = waiting[t.levels()][:0]
		if best.trim(); best.minFreq >= threshold {
			return best.counts
		}
	}
}

// partitionByLength reorders spans into those of fewer than threshold values and the others.
func partitionByLength(spans []Span, threshold int) (short, long []Span) {
	n := 0
	for i, s := range spans {
		spans[i], spans[n] = spans[n], s
		if s.Hi-s.Lo < threshold {
			n++
		}
	}
	return spans[:n], spans[n:]
}

// A topCounts keeps the best k of the counts offered to it. It lets about 2k gather between sorts.
type topCounts struct {
	k       int
	counts  []Count
	minFreq int  // no count below it can enter
	full    bool // counts[k-1] is the k-th best as of the last trim
}

// offer adds c, unless it is known not to be among the best k.
func (p *topCounts) offer(c Count) {
	if p.full && byFrequency(c, p.counts[p.k-1]) > 0 {
		return
	}
	if p.counts = append(p.counts, c); len(p.counts)/2 > p.k {
		p.trim()
	}
}

// trim sorts the counts and drops all but the best k.
func (p *topCounts) trim() {
	slices.SortFunc(p.counts, byFrequency)
	if len(p.counts) >= p.k {
		p.counts, p.minFreq, p.full = p.counts[:p.k], p.counts[p.k-1].Freq, true
	}
}

// byFrequency is the order of Top: highest frequency first, then lowest value.
func byFrequency(a, b Count) int {
	if a.Freq != b.Freq {
		return cmp.Compare(b.Freq, a.Freq)
	}
	return cmp.Compare(a.Value, b.Value)
}
