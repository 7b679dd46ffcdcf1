package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/layout"
)

// Select1 returns the position of the one with k ones before it, for 0 <= k < b.Ones.
func Select1(b *layout.Bits, s *layout.Samples, k int) int { return selectBit(b, s, k, 0) }

// Select0 is Select1 for zeros.
func Select0(b *layout.Bits, s *layout.Samples, k int) int { return selectBit(b, s, k, -1) }

func selectBit(b *layout.Bits, s *layout.Samples, k, flip int) int {
	before := func(j int) int { return j<<layout.BlockShift&flip + (b.OnesBefore(j) ^ flip - flip) }
	j, _ := bits.Mul64(uint64(k), s.Scale)
	lo, hi := int(min(s.Blocks[j], uint32(b.Whole))), int(min(s.Blocks[j+1], uint32(b.Whole)))
	for lo < hi {
		if mid := (lo + hi + 1) / 2; before(mid) <= k {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	k -= before(lo)
	for i, w := range b.Block(lo) {
		w ^= uint64(flip)
		if ones := bits.OnesCount64(w); k >= ones {
			k -= ones
			continue
		}
		for range k & 63 {
			w &= w - 1
		}
		return min(lo*layout.BlockBits+64*i+bits.TrailingZeros64(w), b.Len-1)
	}
	return b.Len - 1
}
