// Package widematrix is a wavelet matrix whose levels hold four bits of each value, not one:
// the multiary tree of Ferragina, Manzini, Mäkinen and Navarro (2007), laid out as in package
// wavematrix. From one level to the next the values are sorted stably by their digit.
//
//	level 0   values  21 03 2f 01 21
//	          digits  2  0  2  0  2      the high four bits
//	level 1   values  03 01 21 2f 21
//	          digits  3  1  1  f  1      the low four
//	bottom    values  01 21 21 03 2f
//
// Position i leads, for a digit, to the number of smaller digits on its level plus that digit's
// rank at i. If the values' width is no multiple of four, the top level has the shorter digit.
// [layout.WideLevel] draws a level.
//
// A value of d bits takes at most 1.13 d bits, and half a bit for the table of node starts.
// Access and Rank cost d/4 ranks of one cache miss each. Rank overlaps its misses, since it
// can estimate its path, as Ceregini, Kurpicz and Venturini do in "Faster Wavelet Tree
// Queries" (2024).
package widematrix

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

const maxWidth = 32

// A Matrix is an immutable wide wavelet matrix of Len values.
type Matrix struct {
	Len    int
	Width  int // the bits of a value
	Levels []layout.WideLevel

	// starts has where each node starts below the first tabledLevels levels, by the bits that its
	// values share. It saves a rank most of the work of following position 0.
	starts       []uint64
	tabledLevels int
	tabledShift  int // the bits of a value below those levels
}

// newMatrix returns a matrix that lacks only its arrays.
func newMatrix(n, width int) *Matrix {
	const valuesPerStart = 128
	m := &Matrix{Len: n, Width: width, tabledShift: width}
	for shift := width; shift > 0; {
		planes := (shift-1)%layout.DigitBits + 1
		shift -= planes
		m.Levels = append(m.Levels, layout.WideLevel{Len: n, Planes: planes, Shift: shift})
		if n/valuesPerStart>>(width-shift) > 0 {
			m.tabledLevels, m.tabledShift = len(m.Levels), shift
		}
	}
	return m
}

// arrayLens returns the lengths of a level's Words, Counts and Bases.
func arrayLens(l *layout.WideLevel) (words, counts, bases int) {
	blocks, superblocks := l.Len>>layout.WideBlockShift+1, l.Len>>layout.WideSuperblockShift+1
	return blocks * 2 * layout.WidePlaneWords * l.Planes, blocks<<l.Planes + layout.Digits, (superblocks+1)<<l.Planes + layout.Digits
}

// Encode saves the matrix.
func (m *Matrix) Encode(w *codec.Writer) {
	w.Int(m.Len)
	w.Int(m.Width)
	codec.PutArray(w, m.starts)
	for _, l := range m.Levels {
		codec.PutArray(w, l.Bases)
		codec.PutArray(w, l.Counts)
		codec.PutArray(w, l.Words)
	}
}

// Decode loads a matrix in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Matrix {
	m := newMatrix(r.Int(), r.IntUpTo(maxWidth))
	m.starts = codec.Array[uint64](r)
	r.Check(len(m.starts) == 1<<(m.Width-m.tabledShift), "the table of nodes has the wrong length")
	for d := range m.Levels {
		l := &m.Levels[d]
		l.Bases, l.Counts, l.Words = codec.Array[uint64](r), codec.Array[uint16](r), codec.Array[uint64](r)
		words, counts, bases := arrayLens(l)
		r.Check(len(l.Words) == words && len(l.Counts) == counts && len(l.Bases) == bases, "a wavelet level has the wrong length")
	}
	if r.Err() != nil {
		return Build(nil, 0)
	}
	return m
}
