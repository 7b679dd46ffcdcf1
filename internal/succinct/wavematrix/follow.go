package wavematrix

import "github.com/wavetop/wavetop/internal/kernel"

// The queries here are one kernel call each, so they need a matrix that IsPlain.

// IsPlain reports whether all levels are uncompressed, as Plain and PlainWithSelect make them.
func (m *Matrix) IsPlain() bool { return len(m.allPlain) == len(m.Levels) }

// AccessRank returns value i, and how often it occurs before position i.
func (m *Matrix) AccessRank(i int) (value uint32, rank int) {
	value, lo, hi := kernel.AccessLeaf(m.allPlain, i)
	return value, clamp(hi-lo, i)
}

// RankPair returns Rank(value, lo) and Rank(value, hi).
func (m *Matrix) RankPair(value uint32, lo, hi int) (rankLo, rankHi int) {
	if !m.fits(value) {
		return 0, 0
	}
	start, bottomLo, bottomHi := kernel.LeafPair(m.allPlain, m.path(value), lo, hi)
	return clamp(bottomLo-start, lo), clamp(bottomHi-start, hi)
}

// CountLess returns how many of the values from position lo to hi-1 are less than value.
func (m *Matrix) CountLess(lo, hi int, value uint32) int {
	switch {
	case value == 0:
		return 0
	case !m.fits(value):
		return hi - lo
	}
	return clamp(kernel.CountLess(m.allPlain, m.path(value), lo, hi), hi-lo)
}
