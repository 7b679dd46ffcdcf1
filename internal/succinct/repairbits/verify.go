package repairbits

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

// Holds reports whether v is the first n bits of words. Any grammar will do that expands
// to them within the limits of the format, with the right rule headers and samples.
func (v *Vector) Holds(words []uint64, n int) bool {
	if v.Len() != n {
		return false
	}
	e := expansion{words: words, n: n}
	for i := uint(0); e.at < uint(n); i++ {
		block := e.at >> v.blockShift
		if !e.matches(v.rulesAt(e.at), v.sequence.at(i), 0) || (e.at-1)>>v.blockShift != block {
			return false
		}
	}
	resampled := *v
	resampled.groups = nil
	resampled.buildSamples()
	return e.at == uint(n) && v.Header == resampled.Header &&
		slices.Equal(v.samples, resampled.samples) && slices.Equal(v.groups, resampled.groups)
}

// An expansion compares symbols with the n bits of words. It has passed at of them, with so many ones.
type expansion struct {
	words    []uint64
	n        int
	at, ones uint
}

// matches moves past the bits of s, which is nested in depth rules, and reports whether they are the next ones.
func (e *expansion) matches(r rules, s grammar.Symbol, depth int) bool {
	length, ones := r.lengthAndOnes(s)
	end, onesAtEnd := e.at+length, e.ones+ones
	if !s.IsRule() {
		next := bitword.WordAt(e.words, e.n, e.at) & (1<<length - 1)
		e.at, e.ones = end, onesAtEnd
		return length > 0 && s.Bits() == next
	}
	body := cursor{}.enter(s).index
	for i := uint(0); e.at < end; i++ {
		if i == grammar.MaxBody || depth == grammar.MaxDepth || !e.matches(r, r.at(body+i), depth+1) {
			return false
		}
	}
	return length > 0 && e.at == end && e.ones == onesAtEnd
}
