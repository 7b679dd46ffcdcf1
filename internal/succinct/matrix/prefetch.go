package matrix

import "github.com/wavetop/wavetop/internal/base/layout"

// MaxForeseen is the most levels that Foresee looks through.
const MaxForeseen = 3

// Foresee guesses where position i goes on every path down the levels, from the
// superblock counts alone, which stay in the cache. It appends the memory that a
// descent would read there, so that one round of prefetching can replace a chain
// of misses, and stores the guesses below the last level in bottom. It returns
// how many: none unless the levels are plain and few.
func (m *Matrix) Foresee(dst []layout.Extent, i int, bottom *[1 << MaxForeseen]int) (extents []layout.Extent, guesses int) {
	if len(m.Levels) > MaxForeseen {
		return dst, 0
	}
	const slack = 16 // bytes: the usual error on random bits
	bottom[0], guesses = i, 1
	for _, level := range m.Levels {
		p, ok := level.(*plain)
		if !ok {
			return dst, 0
		}
		b := &p.layout.Bits
		for j, at := range bottom[:guesses] {
			dst = p.appendNear(dst, at, slack)
			super := min(uint(at)>>layout.SuperShift, uint(len(b.Supers)-1))
			from, to := b.Supers[super], b.Supers[min(super+1, uint(len(b.Supers)-1))]
			ones := int(from + (to-from)*uint64(uint16(at))>>layout.SuperShift)
			bottom[j], bottom[guesses+j] = at-ones, b.Len-b.Ones+ones
		}
		guesses *= 2
	}
	return dst, guesses
}

// AppendFirst appends the memory that the first level reads at position i, if
// it is plain. Each level prefetches for the next, but none does for the first.
func (m *Matrix) AppendFirst(dst []layout.Extent, i int) []layout.Extent {
	if p, ok := m.Levels[0].(*plain); ok {
		return p.appendNear(dst, i, 0)
	}
	return dst
}

// appendNear appends the count for position i, and the bytes within slack of it.
func (p *plain) appendNear(dst []layout.Extent, i, slack int) []layout.Extent {
	b, count := &p.layout.Bits, i>>layout.BlockShift*2
	return append(dst, layout.ExtentOf(b.Words, i/8-slack, i/8+slack), layout.ExtentOf(b.Counts, count, count))
}
