// Package dac holds integers in directly addressable codes (Brisaboa, Ladra and Navarro,
// "DACs: Bringing direct access to variable-length codes", 2013): small values take few
// bits, and any is reached without a scan.
//
// Each value is cut into chunks, low bits first. Level d holds chunk d of the values that
// have one, and a bit vector that tells which of them continue. A rank on that vector is
// the value's index on the next level. With chunks of 2 bits:
//
//	values               1    6    3    9
//	level 0  chunks      01   10   11   01
//	         continues   0    1    0    1
//	level 1  chunks           01        10
//
// A value takes its chunks and about one bit for each; New picks the width of every level
// to minimise the total. Get costs a rank for each chunk after the first.
package dac

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// maxLevels allows a first level of width 0, then a level for each bit of a uint64.
const maxLevels = 65

// An Array is an immutable sequence of integers.
type Array struct {
	levels []level
}

// A level holds the next chunk of the values that reach it, low bits first.
type level struct {
	chunks    packed.Array
	continues *bitvec.Vector // which values have another chunk; nil on the last level
}

// New stores values, which must not be negative, with the chunk widths that take least space.
func New[T int | uint32 | uint64](values []T) *Array {
	var lengths histogram
	for _, v := range values {
		lengths[bits.Len64(uint64(v))]++
	}
	widths := lengths.bestWidths()
	a := &Array{make([]level, len(widths))}
	for d, width := range widths {
		a.levels[d].chunks = packed.PackLow(values, width)
		if d == len(widths)-1 {
			break
		}
		continues := mem.Make[uint64](len(values)/64 + 1)
		var rest []T
		for i, v := range values {
			if v>>width != 0 {
				continues[i/64] |= 1 << (i % 64)
				rest = append(rest, v>>width)
			}
		}
		a.levels[d].continues, values = bitvec.New(continues, len(values)), rest
	}
	return a
}

// Len returns the number of values.
func (a *Array) Len() int { return a.levels[0].chunks.Len() }

// Get returns value i, with a rank for each chunk after its first. Any i is
// safe; one out of range gives an arbitrary value.
func (a *Array) Get(i int) int {
	value, shift := 0, uint(0)
	for d := range a.levels {
		l := &a.levels[d]
		value |= l.chunks.Get(i) << shift
		if l.continues == nil || uint(i) >= uint(l.continues.Len()) || !l.continues.Get(i) {
			break
		}
		i, shift = l.continues.Rank1(i), shift+uint(l.chunks.Width())
	}
	return value
}

// Encode saves the array.
func (a *Array) Encode(w *codec.Writer) {
	w.Int(len(a.levels) - 1)
	for _, l := range a.levels {
		l.chunks.Encode(w)
		if l.continues != nil {
			l.continues.Encode(w)
		}
	}
}

// Decode loads an array in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Array {
	a := &Array{make([]level, r.IntUpTo(maxLevels-1)+1)}
	for d := range a.levels {
		l := &a.levels[d]
		l.chunks = packed.Decode(r)
		if d < len(a.levels)-1 {
			l.continues = bitvec.Decode(r)
			r.Check(l.continues.Len() == l.chunks.Len(), "a level of a DAC has the wrong length")
		}
	}
	if r.Err() != nil {
		return New[int](nil)
	}
	return a
}
