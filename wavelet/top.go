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
	t.checkRange(lo, hi)
	if lo == hi || k <= 0 {
		return nil
	}
	// Each round opens the nodes of at least bar values, a level at a time, and
	// so finds every value that frequent. The others wait for a lower bar.
	waiting := make([][]Span, t.Depth()+1)
	waiting[0] = []Span{{Lo: lo, Hi: hi}}
	best := podium{k: k, minFreq: 1}
	for bar := max((hi-lo)/k, 1); ; bar = max(bar/2, best.minFreq) {
		for level := range t.Depth() {
			var open []Span
			waiting[level], open = splitAt(waiting[level], bar)
			waiting[level+1] = t.Project(waiting[level+1], open, level, best.minFreq)
		}
		for _, s := range waiting[t.Depth()] {
			best.offer(s.count())
		}
		waiting[t.Depth()] = waiting[t.Depth()][:0]
		if best.settle(); best.minFreq >= bar {
			return best.counts
		}
	}
}

// splitAt reorders spans into those of fewer than bar values and the others.
func splitAt(spans []Span, bar int) (short, long []Span) {
	n := 0
	for i, s := range spans {
		spans[i], spans[n] = spans[n], s
		if s.Hi-s.Lo < bar {
			n++
		}
	}
	return spans[:n], spans[n:]
}

// A podium keeps the best k of the counts offered to it.
type podium struct {
	k       int
	counts  []Count
	minFreq int // no count below it can enter
	full    bool
}

func (p *podium) offer(c Count) {
	if p.full && byFrequency(c, p.counts[p.k-1]) > 0 {
		return
	}
	if p.counts = append(p.counts, c); len(p.counts)/2 > p.k {
		p.settle()
	}
}

// settle sorts the counts and drops those beyond the last place.
func (p *podium) settle() {
	slices.SortFunc(p.counts, byFrequency)
	if len(p.counts) >= p.k {
		p.counts, p.minFreq, p.full = p.counts[:p.k], p.counts[p.k-1].Freq, true
	}
}

func byFrequency(a, b Count) int {
	if a.Freq != b.Freq {
		return cmp.Compare(b.Freq, a.Freq)
	}
	return cmp.Compare(a.Value, b.Value)
}
