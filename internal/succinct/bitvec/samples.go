package bitvec

import (
	"math"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

const (
	// bitsPerSample is the length of vector that pays for one sample of ones and one of
	// zeros, out of what the rank directory leaves of 4%. It is about half a window of blocks.
	bitsPerSample = 8448
	// omittedSamples are left out to pay for a vector's fixed bytes, so that 4% holds from 2^20 bits up.
	omittedSamples = 40
	// maxBitsPerSample is about three quarters of a window, so that evenly spread
	// bits need no binary search even in a short vector.
	maxBitsPerSample = 12500
	// queriesPerCall keeps a kernel call short: so many queries read about kernel.ChunkBytes.
	queriesPerCall = kernel.ChunkBytes / (layout.BlockBits / 8)
)

// SampleForSelect makes Select take constant time on average, for up to 0.76% more
// space. It must be called before the vector is shared.
func (v *Vector) SampleForSelect() {
	v.sampleIntervals(max(v.Len()/bitsPerSample-omittedSamples, v.Len()/maxBitsPerSample+1))
}

// sampleIntervals cuts the ones, and the zeros, into so many intervals between samples.
func (v *Vector) sampleIntervals(intervals int) {
	v.ones = newSamples(&v.Bits, bitword.One, intervals)
	v.zeros = newSamples(&v.Bits, bitword.Zero, intervals)
}

// scale returns intervals/total as a fraction of 2^64. The high word of k × scale is
// then the interval of bit number k, which select finds without a division.
func scale(total, intervals int) uint64 {
	if intervals >= total {
		return math.MaxUint64
	}
	s, _ := bits.Div64(uint64(intervals), 0, uint64(total))
	return s
}

// newSamples cuts the wanted bits into intervals that hold equally many, and records the
// block in which each interval starts. The first and last samples are the vector's ends.
func newSamples(b *layout.Bits, want bitword.Bit, intervals int) layout.Samples {
	total := want.CountInt(b.Len, b.Ones)
	intervals = max(min(intervals, total-1), 1)
	s := layout.Samples{Scale: scale(total, intervals), Blocks: Make[uint32](intervals + 1)}
	interior := s.Blocks[1:intervals]
	fillSampledKs(interior, s.Scale)
	// FindBlocks replaces each k with its block. It stops early when a k is beyond the window
	// of counts that it looks at, and then the search goes on from the next window. The 16-bit
	// counts suffice, since neighbouring ks differ by at most about maxBitsPerSample.
	for first := 0; len(interior) > 0; {
		n := min(len(interior), queriesPerCall)
		found := kernel.FindBlocks(b, int(want), interior[:n], first)
		if found > 0 {
			first = int(interior[found-1])
		}
		if interior = interior[found:]; found < n {
			first += layout.Window - 1
		}
	}
	s.Blocks[intervals] = uint32(b.WholeBlocks)
	return s
}

// fillSampledKs sets ks[j-1] to the low 32 bits of the first k of interval j. That is
// 1 + (j×2^64 - 1)/scale, whose quotient and remainder are carried from one j to the
// next, so that the loop does not divide.
func fillSampledKs(ks []uint32, scale uint64) {
	step, stepRest := math.MaxUint64/scale, math.MaxUint64%scale
	k, rest := step+1, stepRest
	for j := range ks {
		ks[j] = uint32(k)
		var borrow uint64
		rest, borrow = bits.Sub64(rest, scale-stepRest-1, 0)
		k, rest = k+step+1-borrow, rest+scale&-borrow
	}
}
