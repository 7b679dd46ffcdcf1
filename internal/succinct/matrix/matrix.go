// Package matrix is a wavelet matrix: a sequence of integers stored as one bit
// vector for each of their bits, most significant first.
package matrix

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// MaxDepth is the most levels that a matrix has.
const MaxDepth = 32

// A Matrix holds the top bits of Len values. It is immutable.
type Matrix struct {
	Len    int
	Levels []Level // each of length Len

	allPlain []*layout.Bits // the levels for kernels that walk them all, or nil
}

// Encode saves the matrix.
func (m *Matrix) Encode(w *codec.Writer) {
	w.Int(m.Len)
	w.Int(len(m.Levels))
	for _, l := range m.Levels {
		w.Int(int(l.Kind()))
		l.Encode(w)
	}
}

// Decode loads a matrix in place. After an error it returns an empty one.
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
