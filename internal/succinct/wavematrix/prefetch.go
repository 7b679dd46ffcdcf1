package wavematrix

import "github.com/wavetop/wavetop/internal/base/layout"

// MaxHintedLevels is the most levels for which AppendDescentHints gives hints: each level doubles their number.
const MaxHintedLevels = 3

// AppendDescentHints appends prefetch hints for a descent from position i, along every path down the
// levels. A descent misses the cache on each level in turn; with the hints, those misses
// overlap. The ranks are not known yet, so they are estimated by interpolating between
// superblock counts, which stay in the cache.
//
// It stores the estimated positions below the last level in bottom, and returns how many they
// are: none if a level is not plain, or there are more than MaxHintedLevels.
func (m *Matrix) AppendDescentHints(dst []layout.Extent, i int, bottom *[1 << MaxHintedLevels]int) (extents []layout.Extent, guesses int) {
	if len(m.Levels) > MaxHintedLevels {
		return dst, 0
	}
	const slack = 16 // bytes on either side: the usual error of the estimate on random bits
	bottom[0], guesses = i, 1
	for _, level := range m.Levels {
		p, ok := level.(*plain)
		if !ok {
			return dst, 0
		}
		b := &p.layout.Bits
		for j, at := range bottom[:guesses] {
			dst = p.appendHints(dst, at, slack)
			super := min(uint(at)>>layout.SuperblockShift, uint(len(b.SuperblockCounts)-1))
			from, to := b.SuperblockCounts[super], b.SuperblockCounts[min(super+1, uint(len(b.SuperblockCounts)-1))]
			ones := int(from + (to-from)*uint64(uint16(at))>>layout.SuperblockShift)
			bottom[j], bottom[guesses+j] = at-ones, b.Len-b.Ones+ones
		}
		guesses *= 2
	}
	return dst, guesses
}

// AppendTopLevelHints appends prefetch hints for position i of the top level, if that is plain.
// A projection prefetches for the level below it, but nothing does for the top.
func (m *Matrix) AppendTopLevelHints(dst []layout.Extent, i int) []layout.Extent {
	if p, ok := m.Levels[0].(*plain); ok {
		return p.appendHints(dst, i, 0)
	}
	return dst
}

// appendHints appends what a rank at position i reads: its block's count, and the bits
// within slack bytes of it.
func (p *plain) appendHints(dst []layout.Extent, i, slack int) []layout.Extent {
	b, count := &p.layout.Bits, i>>layout.BlockShift*2
	return append(dst, layout.ExtentOf(b.Words, i/8-slack, i/8+slack), layout.ExtentOf(b.Counts, count, count))
}
