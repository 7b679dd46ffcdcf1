package widematrix

import (
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// AppendChildren appends to dst the children of the nodes in src, which are on level d, in order
// of their digit. It drops those shorter than minLen, which must be positive.
func (m *Matrix) AppendChildren(dst, src []layout.Span, d, minLen int) []layout.Span {
	const together = 64 // nodes whose cache misses overlap
	l := &m.Levels[d]
	var h histogram
	for nodes := range slices.Chunk(src, together) {
		var hints [together]layout.Extent
		for j, s := range nodes {
			halfBytes := 8 * layout.WidePlaneWords * l.Planes
			at := s.Lo >> layout.WideHalfShift * halfBytes
			hints[j] = layout.ExtentOf(l.Words, at, at+halfBytes)
		}
		kernel.Prefetch(hints[:len(nodes)])

		first := len(dst)
		for _, s := range nodes {
			for present := h.count(l, s.Lo, s.Hi); present != 0; present &= present - 1 {
				if digit := bits.TrailingZeros(present); h[digit] >= minLen {
					dst = append(dst, layout.Span{Lo: s.Lo, Hi: s.Lo + h[digit], Prefix: s.Prefix<<l.Planes | digit})
				}
			}
		}
		moveDown(l, dst[first:])
	}
	return dst
}

// moveDown takes children that have their length and their prefix, but start where their
// parent does on level l, and moves them to their place on the next.
func moveDown(l *layout.WideLevel, children []layout.Span) {
	var values [batchSize]uint32
	var starts [batchSize]int
	for some := range slices.Chunk(children, batchSize) {
		for j, c := range some {
			values[j], starts[j] = uint32(c.Prefix)<<l.Shift, c.Lo
		}
		kernel.WideFollowBatch(l, values[:len(some)], starts[:len(some)])
		for j := range some {
			c := &some[j]
			count := c.Hi - c.Lo
			c.Lo = min(starts[j], l.Len-count)
			c.Hi = c.Lo + count
		}
	}
}

// AppendBinaryChildren is AppendChildren for a descent by one bit at a time, as in a binary tree.
// The nodes in src are those of the top depth bits. One that lies within a level is no interval
// of it. It is kept as the start of its ancestor on that level and its own length: it has the
// first so many values from there on whose digit starts with its bits.
func (m *Matrix) AppendBinaryChildren(dst, src []layout.Span, depth, minLen int) []layout.Span {
	below := m.Width - 1 - depth // the bits of a value after the one that splits these nodes
	l := &m.Levels[len(m.Levels)-1-below/layout.DigitBits]
	childDigits, first := uint(1)<<(below%layout.DigitBits), len(dst)
	var h histogram
	for _, s := range src {
		if s.Hi-s.Lo < minLen {
			continue
		}
		own, end := class{l, uint(s.Prefix) * 2 * childDigits % (1 << l.Planes), 2 * childDigits}, s.Hi
		if own.size < 1<<l.Planes {
			end = own.skip(uint(s.Lo), uint(s.Hi-s.Lo))
		}
		h.count(l, s.Lo, end)
		left := s.Hi - s.Lo // on a damaged level too, the children are no longer than their parent
		for bit := range uint(2) {
			count := min(h.sum(own.first+bit*childDigits, own.first+(bit+1)*childDigits), left)
			if left -= count; count >= minLen {
				dst = append(dst, layout.Span{Lo: s.Lo, Hi: s.Lo + count, Prefix: 2*s.Prefix + int(bit)})
			}
		}
	}
	if childDigits == 1 {
		moveDown(l, dst[first:])
	}
	return dst
}
