package matrix

import (
	"unsafe"

	"github.com/wavetop/wavetop/internal/layout"
)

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
		words, counts := (*byte)(unsafe.Pointer(unsafe.SliceData(b.Words))), (*byte)(unsafe.Pointer(unsafe.SliceData(b.Counts)))
		for j, at := range bottom[:guesses] {
			count := at >> layout.BlockShift * 2
			dst = append(dst, layout.Extent{Base: words, Lo: at/8 - slack, Hi: at/8 + slack}, layout.Extent{Base: counts, Lo: count, Hi: count})
			super := min(uint(at)>>layout.SuperShift, uint(len(b.Supers)-1))
			from, to := b.Supers[super], b.Supers[min(super+1, uint(len(b.Supers)-1))]
			ones := int(from + (to-from)*uint64(uint16(at))>>layout.SuperShift)
			bottom[j], bottom[guesses+j] = at-ones, b.Len-b.Ones+ones
		}
		guesses *= 2
	}
	return dst, guesses
}
