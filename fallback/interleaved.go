package fallback

import (
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// InterleavedRank1 returns the number of ones before position i. It relies on 0 <= i <= v.Len.
func InterleavedRank1(v *layout.Interleaved, i int) int {
	j := uint(i) / layout.LineBits
	p := (uint(i) - j*layout.LineBits) % layout.BlockBits // the remainder only spares the bounds checks
	half, masks := (*[4]uint64)(v.Lines[j][p/layout.LineMiddle*4:]), &layout.HalfMasks
	low := int(p/layout.LineMiddle) - 1
	middle := int(v.OnesToMiddle(j)) - low
	ones := onesInFour(half[0]&masks[p+192], half[1]&masks[p+128], half[2]&masks[p+64], half[3]&masks[p])
	return middle + (ones ^ low)
}

func onesInFour(a, b, c, d uint64) int {
	return bits.OnesCount64(a) + bits.OnesCount64(b) + bits.OnesCount64(c) + bits.OnesCount64(d)
}

// InterleavedRank1Batch sets dst[j] to InterleavedRank1(v, positions[j]) up to the first position
// that is out of range, and returns how many it has set. The slices have the same length, and may be the same.
func InterleavedRank1Batch(v *layout.Interleaved, dst, positions []int) int {
	return interleavedRankBatch(v, bitword.One, dst, positions)
}

// InterleavedRank0Batch is InterleavedRank1Batch for zeros.
func InterleavedRank0Batch(v *layout.Interleaved, dst, positions []int) int {
	return interleavedRankBatch(v, bitword.Zero, dst, positions)
}

func interleavedRankBatch(v *layout.Interleaved, t bitword.Bit, dst, positions []int) int {
	for first := 0; first < len(positions); first += groupLen {
		group := positions[first:min(first+groupLen, len(positions))]
		var loaded uint64
		for _, i := range group {
			if j := uint(i) / layout.LineBits; j < uint(len(v.Lines)) {
				loaded += v.Lines[j][0]
			}
		}
		runtime.KeepAlive(loaded)
		for q, i := range group {
			if uint(i) > uint(v.Len) {
				return first + q
			}
			dst[first+q] = t.CountInt(i, InterleavedRank1(v, i))
		}
	}
	return len(positions)
}

// InterleavedSelect1 returns the position of the one with k ones before it, or -1 unless
// 0 <= k < v.Ones. Whatever the arrays hold, it returns less than v.Len.
func InterleavedSelect1(v *layout.Interleaved, k int) int {
	return interleavedSelect[seekOnes](v, uint(k))
}

// InterleavedSelect0 is InterleavedSelect1 for zeros.
func InterleavedSelect0(v *layout.Interleaved, k int) int {
	return interleavedSelect[seekZeros](v, uint(k))
}

// interleavedSelect tries the line that the samples suggest. A line's count tells in which half
// to look, and if the bit is not there, on which side of the line it lies. A half without a target bit
// is taken for a gap between clusters. After the first, the search goes on from the sample on the
// bit's side, which is likely to be in its cluster; after a later one, it stops walking.
func interleavedSelect[T seek](v *layout.Interleaved, k uint) int {
	t := target[T]()
	if k >= t.Count(uint(v.Ones), uint(v.Len)) {
		return -1
	}
	around := v.SamplesAround(t, k)
	lo, hi := int(around[0]/layout.BlockWords), min(int(around[1]/layout.BlockWords), len(v.Lines)-1)
	j, flip := int(min(layout.Interpolate(around[0], around[1], k, v.Shifts[t&1], 3), uint(hi))), t.Mask()
	for steps := 0; lo <= hi; steps++ {
		if steps > layout.LineWalk {
			j = (lo + hi) / 2
		}
		middle := uint(j)*layout.LineBits + layout.LineMiddle
		rest := int(k - t.Count(v.OnesToMiddle(uint(j)), middle))
		low := signMask(rest)
		half := (*[4]uint64)(v.Lines[j][4&^low:])
		one := bits.OnesCount64(half[0] ^ flip)
		two := one + bits.OnesCount64(half[1]^flip)
		three := two + bits.OnesCount64(half[2]^flip)
		all := three + bits.OnesCount64((half[3]^flip)<<(16&^low))
		if rest += all & low; uint(rest) < uint(all) {
			past1, past2, past3 := ^signMask(rest-one), ^signMask(rest-two), ^signMask(rest-three)
			w := -(past1 + past2 + past3)
			rest -= one&past1 + (two-one)&past2 + (three-two)&past3
			word := half[w&3] ^ flip
			at := middle + uint(64*w-layout.LineMiddle&low) + bitword.SelectOne(word, bitword.OnesInBytes(word), uint(rest))
			return int(min(at, uint(v.Len-1)))
		}
		far := hi
		if low != 0 {
			j--
			hi, far = j, lo
		} else {
			j++
			lo = j
		}
		if all == 0 && steps == 0 {
			j = far
		} else if all == 0 {
			steps = layout.LineWalk
		}
	}
	return -1 // damaged
}
