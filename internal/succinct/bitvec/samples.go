package bitvec

import (
	"math"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

const (
	// bitsPerSample spends what the rank directory leaves of 4%: about half a window.
	bitsPerSample = 8448
	// forgoneSamples pay for a vector's fixed bytes, so that 4% holds from 2^20 bits up.
	forgoneSamples = 40
	// maxBitsPerSample is about three quarters of a window, so that evenly spread
	// bits need no search even in a short vector.
	maxBitsPerSample = 12500
	// queriesPerCall read about kernel.ChunkBytes of blocks.
	queriesPerCall = kernel.ChunkBytes / (layout.BlockBits / 8)
)

// SampleForSelect makes Select take constant time on average, for up to 0.76% more
// space. It must be called before the vector is shared.
func (v *Vector) SampleForSelect() {
	v.sample(max(v.Len()/bitsPerSample-forgoneSamples, v.Len()/maxBitsPerSample+1))
}

func (v *Vector) sample(gaps int) {
	v.ones = newSamples(&v.Bits, bitword.One, gaps)
	v.zeros = newSamples(&v.Bits, bitword.Zero, gaps)
}

// scale returns the multiplier that maps 0 to total-1 evenly onto 0 to gaps-1.
func scale(total, gaps int) uint64 {
	if gaps >= total {
		return math.MaxUint64
	}
	s, _ := bits.Div64(uint64(gaps), 0, uint64(total))
	return s
}

// newSamples cuts the target bits into gaps of equal count.
func newSamples(b *layout.Bits, t bitword.Bit, gaps int) layout.Samples {
	total := t.Among(b.Len, b.Ones)
	gaps = max(min(gaps, total-1), 1)
	s := layout.Samples{Scale: scale(total, gaps), Blocks: mem.Make[uint32](gaps + 1)}
	inner := s.Blocks[1:gaps]
	firstKs(inner, s.Scale)
	// Two ks are at most about maxBitsPerSample apart, so 16 bits tell them apart.
	for first := 0; len(inner) > 0; {
		n := min(len(inner), queriesPerCall)
		found := kernel.FindBlocks(b, int(t), inner[:n], first)
		if found > 0 {
			first = int(inner[found-1])
		}
		if inner = inner[found:]; found < n {
			first += layout.Window - 1
		}
	}
	s.Blocks[gaps] = uint32(b.Whole)
	return s
}

// firstKs sets ks[j-1] to the low bits of the first k that scale maps to j.
// That is 1 + (j×2^64 - 1)/scale, which it keeps up without dividing again.
func firstKs(ks []uint32, scale uint64) {
	step, stepRest := math.MaxUint64/scale, math.MaxUint64%scale
	k, rest := step+1, stepRest
	for j := range ks {
		ks[j] = uint32(k)
		var borrow uint64
		rest, borrow = bits.Sub64(rest, scale-stepRest-1, 0)
		k, rest = k+step+1-borrow, rest+scale&-borrow
	}
}
