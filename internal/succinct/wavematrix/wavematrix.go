// Package wavematrix is the wavelet matrix of Claude, Navarro and Ordóñez (2015): a sequence of
// integers stored as one bit vector, a level, for each of their bits, most significant first.
// From one level to the next the values are partitioned stably, those with a zero first.
//
//	level 0   values  2 0 3 1 2 1
//	          bits    1 0 1 0 1 0     the high bit
//	level 1   values  0 1 1 2 3 2
//	          bits    0 1 1 0 1 0     the low bit
//	bottom    values  0 2 2 1 1 3
//
// Only the bits are stored. Position i of a level leads to Rank0(i) on the next if its bit is
// 0, and to the level's zeros plus Rank1(i) if it is 1. The values that share their top bits
// stay together, so they form a node, as in a wavelet tree, but no pointers are needed.
// Projecting an interval maps it to its parts in the two children of its node, with a rank at
// each end: [1, 5) of level 0, the values 0 3 1 2, has the children [0, 2) and [4, 6).
//
// With d plain levels a value takes at most 1.04 d bits. Access costs d ranks, Rank and
// Quantile 2d, and Select a Rank and d selects. Each level may instead be compressed; the
// names WT-Plain, WT-RP and WT-Alpha for those choices are from Navarro, Puglisi and
// Valenzuela's "Practical compressed document retrieval" (2011).
package wavematrix

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxDepth is the most levels that a wavelet matrix has.
const MaxDepth = 32

// A Matrix is an immutable wavelet matrix of Len values. It has levels for their top bits,
// which need not be all of their bits: see Build.
type Matrix struct {
	Len    int
	Levels []Level // each of length Len

	allPlain []*layout.Bits // the levels, for the kernels that descend them all in one call; nil unless all are plain
}

// Encode saves the wavelet matrix.
func (m *Matrix) Encode(w *codec.Writer) {
	w.Int(m.Len)
	w.Int(len(m.Levels))
	for _, l := range m.Levels {
		w.Int(int(l.Kind()))
		l.Encode(w)
	}
}

// Decode loads a wavelet matrix in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Matrix {
	m := &Matrix{Len: r.Int()}
	for range r.IntUpTo(MaxDepth) {
		l := decoders[r.IntUpTo(len(decoders)-1)](r)
		r.Check(l.Len() == m.Len, "a wavelet level has the wrong length")
		m.Levels = append(m.Levels, l)
	}
	if r.Err() != nil {
		return new(Matrix)
	}
	m.allPlain = linkPlain(m.Levels)
	return m
}
