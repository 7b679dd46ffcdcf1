package widematrix

import (
	"slices"

	"github.com/wavetop/wavetop/internal/kernel"
)

// The positions that the queries are given must be in range. They are clamped on the way down,
// in case a level is damaged.

// fits reports whether value has no more bits than the levels.
func (m *Matrix) fits(value uint32) bool { return uint64(value)>>(m.Width&63) == 0 }

// tabledStart returns where the node of a value that fits starts below the tabled levels.
func (m *Matrix) tabledStart(value uint32) int {
	return int(min(m.starts[uint64(value)>>(m.tabledShift&63)], uint64(m.Len)))
}

// start returns where the occurrences of a value that fits start at the bottom, below the last level.
func (m *Matrix) start(value uint32) int {
	if m.tabledLevels == len(m.Levels) {
		return m.tabledStart(value)
	}
	return kernel.WideFollow(m.Levels[m.tabledLevels:], value, m.tabledStart(value))
}

// Access returns value i, for 0 <= i < Len.
func (m *Matrix) Access(i int) uint32 {
	value, _ := kernel.WideAccess(m.Levels, i)
	return value
}

// AccessRank returns value i, and how often it occurs before position i.
func (m *Matrix) AccessRank(i int) (value uint32, rank int) {
	value, bottom := kernel.WideAccess(m.Levels, i)
	return value, max(bottom-m.start(value), 0)
}

// Rank returns how often value occurs before position i, for 0 <= i <= Len.
func (m *Matrix) Rank(value uint32, i int) int {
	if !m.fits(value) {
		return 0
	}
	return max(kernel.WideFollow(m.Levels, value, i)-m.start(value), 0)
}

// RankPair returns Rank(value, lo) and Rank(value, hi).
func (m *Matrix) RankPair(value uint32, lo, hi int) (rankLo, rankHi int) {
	if !m.fits(value) {
		return 0, 0
	}
	start := m.start(value)
	return max(kernel.WideFollow(m.Levels, value, lo)-start, 0), max(kernel.WideFollow(m.Levels, value, hi)-start, 0)
}

// batchSize is the number of queries that descend together: enough for their cache misses
// to overlap, and few enough that their lines stay in the cache until they are used.
const batchSize = 256

// AccessBatch sets dst[j] to Access(positions[j]).
func (m *Matrix) AccessBatch(dst []uint32, positions []int) {
	var at [batchSize]int
	for len(positions) > 0 {
		n := copy(at[:], positions)
		clear(dst[:n])
		for d := range m.Levels {
			kernel.WideAccessBatch(&m.Levels[d], dst[:n], at[:n])
		}
		dst, positions = dst[n:], positions[n:]
	}
}

// RankBatch sets dst[j] to Rank(values[j], positions[j]).
func (m *Matrix) RankBatch(dst []int, values []uint32, positions []int) {
	var starts [batchSize]int
	for len(positions) > 0 {
		n := copy(dst[:min(len(positions), batchSize)], positions)
		for j, value := range values[:n] {
			if !m.fits(value) {
				value, dst[j] = value&(1<<m.Width-1), 0 // the rank at 0 of any value is the answer
			}
			starts[j] = m.tabledStart(value)
		}
		for d := range m.Levels {
			kernel.WideFollowBatch(&m.Levels[d], values[:n], dst[:n])
			if d >= m.tabledLevels {
				kernel.WideFollowBatch(&m.Levels[d], values[:n], starts[:n])
			}
		}
		for j, start := range starts[:n] {
			dst[j] = max(dst[j]-start, 0)
		}
		dst, values, positions = dst[n:], values[n:], positions[n:]
	}
}

// Select returns the position of the occurrence of value with k others before it, or -1.
func (m *Matrix) Select(value uint32, k int) int {
	if k < 0 || !m.fits(value) {
		return -1
	}
	start := m.start(value)
	if k >= kernel.WideFollow(m.Levels, value, m.Len)-start {
		return -1
	}
	i := start + k
	for d := range slices.Backward(m.Levels) {
		l := &m.Levels[d]
		i = class{l, l.DigitOf(value), 1}.find(uint(i))
	}
	return i
}

// Quantile returns the k-th smallest value from position lo to hi-1, for 0 <= k < hi-lo.
func (m *Matrix) Quantile(lo, hi, k int) (value uint32) {
	var f fan
	for d := range m.Levels {
		if hi-lo == 1 {
			rest, _ := kernel.WideAccess(m.Levels[d:], lo)
			return value | rest
		}
		l, digit := &m.Levels[d], uint(0)
		f.open(l, lo, hi)
		for last := uint(1)<<l.Planes - 1; digit < last && k >= f.count(digit, hi-lo); digit++ {
			k -= f.count(digit, hi-lo)
		}
		value |= uint32(digit) << l.Shift
		lo, hi = f.child(l, digit, f.count(digit, hi-lo))
	}
	return value
}

// CountLess returns how many of the values from position lo to hi-1 are less than value.
func (m *Matrix) CountLess(lo, hi int, value uint32) (less int) {
	if !m.fits(value) {
		return hi - lo
	}
	var f fan
	// Once the value's other digits are zeros, nothing in its node is less.
	for d := 0; lo < hi && value != 0; d++ {
		l := &m.Levels[d]
		digit := l.DigitOf(value)
		f.open(l, lo, hi)
		for smaller := range digit {
			less += f.count(smaller, hi-lo)
		}
		lo, hi = f.child(l, digit, f.count(digit, hi-lo))
		value &= 1<<l.Shift - 1
	}
	return less
}
