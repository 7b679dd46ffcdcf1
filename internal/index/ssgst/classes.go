package ssgst

import (
	"math"

	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// classes lists a tree's classes by rising K.
type classes []sampled.Class

// K at least doubles from one class to the next, and is below 2^31.
const maxClasses = 32

// forK returns the first class that answers k, or -1.
func (cs classes) forK(k int) int {
	for i := range cs {
		if cs[i].K >= k {
			return i
		}
	}
	return -1
}

func (cs classes) encode(w *codec.Writer) {
	w.Int(len(cs))
	for _, c := range cs {
		w.Int(c.K)
		w.Int(c.Stored)
		w.Int(c.Step)
	}
}

func decodeClasses(r *codec.Reader) classes {
	cs := make(classes, r.IntUpTo(maxClasses))
	for i := range cs {
		c := sampled.Class{K: r.IntUpTo(math.MaxInt32), Stored: r.IntUpTo(math.MaxInt32), Step: r.IntUpTo(math.MaxInt32)}
		r.Check(0 < c.K && c.K <= c.Stored && c.Step > 0, "the tree has an impossible class")
		cs[i] = c
	}
	return cs
}
