package wavematrix

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// The queries here take a value to be the bits that have a level. The positions that they
// are given must be in range, and are clamped on the way down in case a level is damaged.

func zerosOf(l Level) int { return l.Len() - l.Ones() }

func toBit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// bitAt returns the bit of value that the level at depth holds.
func (m *Matrix) bitAt(value uint32, depth int) int {
	return int(value >> ((len(m.Levels) - 1 - depth) & 31) & 1)
}

// fits reports whether value has no more bits than there are levels.
func (m *Matrix) fits(value uint32) bool { return uint64(value)>>len(m.Levels) == 0 }

// path returns value with the bit of the top level at its top, as the kernels take it.
func (m *Matrix) path(value uint32) uint32 { return value << (MaxDepth - len(m.Levels)) }

// Access returns value i, for 0 <= i < Len.
func (m *Matrix) Access(i int) uint32 {
	if m.allPlain != nil {
		return kernel.Quantile(m.allPlain, i, i+1, 0)
	}
	var value uint32
	for _, l := range m.Levels {
		bit := toBit(l.Get(i))
		value = value<<1 | uint32(bit)
		i = clamp(layout.ChildPosition(i, l.Rank1(i), zerosOf(l), bit), m.Len-1)
	}
	return value
}

// clamp returns i if it is from 0 to limit, and otherwise limit, even for a negative i.
func clamp(i, limit int) int { return int(min(uint(i), uint(limit))) }

// bottomInterval follows the interval [0, i) down the bits of value. At the bottom, below the
// last level, what is left of it is the occurrences of value before position i.
func (m *Matrix) bottomInterval(value uint32, i int) (lo, hi int) {
	if !m.fits(value) {
		return 0, 0
	}
	if m.allPlain != nil {
		lo, hi = kernel.Leaf(m.allPlain, m.path(value), i)
		hi = clamp(hi, m.Len)
		return clamp(lo, hi), hi
	}
	hi = i
	for depth, l := range m.Levels {
		bit, zeros := m.bitAt(value, depth), zerosOf(l)
		lo = clamp(layout.ChildPosition(lo, l.Rank1(lo), zeros, bit), m.Len)
		hi = clamp(layout.ChildPosition(hi, l.Rank1(hi), zeros, bit), m.Len)
	}
	return lo, max(lo, hi)
}

// Rank returns how often value occurs before position i, for 0 <= i <= Len.
func (m *Matrix) Rank(value uint32, i int) int {
	lo, hi := m.bottomInterval(value, i)
	return hi - lo
}

// Select returns the position of the occurrence of value with k others before it, or -1.
func (m *Matrix) Select(value uint32, k int) int {
	lo, hi := m.bottomInterval(value, m.Len)
	if k < 0 || k >= hi-lo {
		return -1
	}
	i := lo + k
	for depth, l := range slices.Backward(m.Levels) {
		if m.bitAt(value, depth) == 1 {
			i = l.Select1(i - zerosOf(l))
		} else {
			i = l.Select0(i)
		}
	}
	return i
}

// Quantile returns the k-th smallest value from position lo to hi-1, for 0 <= k < hi-lo.
func (m *Matrix) Quantile(lo, hi, k int) uint32 {
	if m.allPlain != nil {
		return kernel.Quantile(m.allPlain, lo, hi, k)
	}
	var value uint32
	for _, l := range m.Levels {
		onesLo, onesHi, zeros := l.Rank1(lo), l.Rank1(hi), zerosOf(l)
		smaller := hi - lo - (onesHi - onesLo)
		bit := toBit(k >= smaller)
		value, k = value<<1|uint32(bit), k-smaller&-bit
		lo, hi = clamp(layout.ChildPosition(lo, onesLo, zeros, bit), m.Len), clamp(layout.ChildPosition(hi, onesHi, zeros, bit), m.Len)
	}
	return value
}

// AppendChildren is l.Project that appends to dst, growing it as needed.
func AppendChildren(dst []layout.Span, l Level, src []layout.Span, minLen int) []layout.Span {
	dst = slices.Grow(dst, 2*len(src))
	return dst[:len(dst)+l.Project(dst[len(dst):cap(dst)], src, minLen)]
}
