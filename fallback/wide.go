package fallback

import (
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// These kernels take positions down the levels of a wide wavelet matrix, with one rank a
// level. Positions, given or returned, are from 0 to the levels' length.

// WideAccess returns the bits that the levels hold of value i, and the position to which
// that value leads below the last of them.
func WideAccess(levels []layout.WideLevel, i int) (value uint32, below int) {
	for d := range levels {
		l := &levels[d]
		digit := l.Digit(uint(i))
		value, i = value|uint32(digit)<<(l.Shift&31), wideChild(l, digit, uint(i))
	}
	return value, i
}

// WideFollow returns the position to which i leads below the last level, along the digits
// of value. The version in assembly first prefetches on all levels.
func WideFollow(levels []layout.WideLevel, value uint32, i int) int {
	for d := range levels {
		i = wideChild(&levels[d], levels[d].DigitOf(value), uint(i))
	}
	return i
}

// WideFollowAll sets dst[digit] to the position on the next level to which i leads for that digit.
// The results are arbitrary on a damaged level, and for the digits that are too wide for it.
func WideFollowAll(level *layout.WideLevel, i int, dst *[layout.Digits]int) {
	// Each word counts four digits, in 16 bits each. It has those that share their two high bits.
	var matches [4]uint64
	middle := uint(i)&^(layout.WideBlockDigits-1) + layout.WideHalfDigits
	for lo, hi := min(uint(i), middle), max(uint(i), middle); lo < hi; lo = lo&^63 + 64 {
		mask := ^uint64(0) >> ((64 - min(hi-lo, 64)) % 64) << (lo % 64)
		p0, p1, p2, p3 := level.PlanesAt(lo / 64)
		low0, low1, low2, low3 := mask&^p0&^p1, mask&p0&^p1, mask&p1&^p0, mask&p0&p1
		for j, high := range [4]uint64{^p2 &^ p3, p2 &^ p3, p3 &^ p2, p2 & p3} {
			matches[j] += uint64(bits.OnesCount64(high&low0)) | uint64(bits.OnesCount64(high&low1))<<16 |
				uint64(bits.OnesCount64(high&low2))<<32 | uint64(bits.OnesCount64(high&low3))<<48
		}
	}
	bases := (*[layout.Digits]uint64)(level.Bases[i>>layout.WideSuperblockShift<<level.Planes:])
	counts := (*[layout.Digits]uint16)(level.Counts[i>>layout.WideBlockShift<<level.Planes:])
	sign := uint16(i>>layout.WideHalfShift&1*2 - 1)
	for j, four := range matches {
		dst[4*j] = int(bases[4*j]) + int(counts[4*j]+sign*uint16(four))
		dst[4*j+1] = int(bases[4*j+1]) + int(counts[4*j+1]+sign*uint16(four>>16))
		dst[4*j+2] = int(bases[4*j+2]) + int(counts[4*j+2]+sign*uint16(four>>32))
		dst[4*j+3] = int(bases[4*j+3]) + int(counts[4*j+3]+sign*uint16(four>>48))
	}
}

// WideAccessBatch adds the digit at each position to its value, and replaces the position by
// the one to which it leads on the next level. There must be a value for each position.
func WideAccessBatch(level *layout.WideLevel, values []uint32, positions []int) {
	touchWide(level, positions)
	for j, i := range positions {
		digit := level.Digit(uint(i))
		values[j], positions[j] = values[j]|uint32(digit)<<(level.Shift&31), wideChild(level, digit, uint(i))
	}
}

// WideFollowBatch replaces each position by the one to which it leads on the next level, along
// the digit of its value. There must be a value for each position.
func WideFollowBatch(level *layout.WideLevel, values []uint32, positions []int) {
	touchWide(level, positions)
	for j, i := range positions {
		positions[j] = wideChild(level, level.DigitOf(values[j]), uint(i))
	}
}

// touchWide stands in for prefetching: its loop is so short that many of its cache misses overlap.
func touchWide(l *layout.WideLevel, positions []int) {
	var sum uint64
	for _, i := range positions {
		half := l.Half(uint(i))
		sum += half[0] + half[len(half)-1] + uint64(l.Counts[i>>layout.WideBlockShift<<(l.Planes&7)])
	}
	runtime.KeepAlive(sum)
}

// wideMasks has, for the word of a position within its block, a mask for each word of the same
// half: all ones for those that lie wholly between it and the block's middle.
var wideMasks = func() (masks [2 * layout.WidePlaneWords][layout.WidePlaneWords]uint64) {
	for own := range layout.WidePlaneWords {
		for other := range own {
			masks[other][own], masks[layout.WidePlaneWords+own][other] = ^uint64(0), ^uint64(0)
		}
	}
	return masks
}()

// wideChild returns the position on the next level to which i leads for digit.
func wideChild(l *layout.WideLevel, digit, i uint) int {
	firstHalf := int(i>>layout.WideHalfShift%2) - 1 // or 0, in the second
	masks := wideMasks[i/64%uint(len(wideMasks))]
	masks[i/64%layout.WidePlaneWords] = (1<<(i%64) - 1) ^ uint64(firstHalf)
	m0, m1, m2, m3 := masks[0], masks[1], masks[2], masks[3]
	for half, d := l.Half(i), uint64(digit); len(half) >= layout.WidePlaneWords; half, d = half[layout.WidePlaneWords:], d>>1 {
		flip := d&1 - 1 // inverts the plane where the digit has a 0 bit
		m0, m1, m2, m3 = m0&(half[0]^flip), m1&(half[1]^flip), m2&(half[2]^flip), m3&(half[3]^flip)
	}
	matches := bits.OnesCount64(m0) + bits.OnesCount64(m1) + bits.OnesCount64(m2) + bits.OnesCount64(m3)
	return int(min(l.AtMiddle(i>>layout.WideBlockShift, digit)+uint(matches^firstHalf-firstHalf), uint(l.Len)))
}
