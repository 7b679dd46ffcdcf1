package bitvec

import (
	"math"
	"math/bits"

	"github.com/wavetop/wavetop/internal/layout"
	"github.com/wavetop/wavetop/internal/mem"
)

// bitsPerSample spends what the rank directory leaves of 4%. It is about half a
// window, so that evenly spread bits never need a search.
const bitsPerSample = 8448

// SampleForSelect makes Select take constant time on average, for 0.76% more
// space. It must be called before the vector is shared.
func (v *Vector) SampleForSelect() { v.sample(v.Len() / bitsPerSample) }

func (v *Vector) sample(gaps int) {
	v.ones = newSamples(&v.Bits, layout.Ones, gaps)
	v.zeros = newSamples(&v.Bits, layout.Zeros, gaps)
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
func newSamples(b *layout.Bits, t layout.Target, gaps int) layout.Samples {
	total := t.Among(b.Len, b.Ones)
	gaps = max(min(gaps, total-1), 1)
	s := layout.Samples{Scale: scale(total, gaps), Blocks: mem.Make[uint32](gaps + 1)}
	block := 0
	for j := 1; j < gaps; j++ {
		// The first k that maps to j.
		below, _ := bits.Div64(uint64(j-1), math.MaxUint64, s.Scale)
		k := int(below) + 1
		for block+layout.Window <= b.Whole && b.Before(t, block+layout.Window) <= k {
			block += layout.Window
		}
		block, _ = b.SearchWindow(t, block, k)
		s.Blocks[j] = uint32(block)
	}
	s.Blocks[gaps] = uint32(b.Whole)
	return s
}
