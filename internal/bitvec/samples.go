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
func (v *Vector) SampleForSelect() { v.sample(v.bits.Len / bitsPerSample) }

func (v *Vector) sample(gaps int) {
	b := &v.bits
	v.ones = newSamples(b, v.Ones(), gaps, b.OnesBefore)
	v.zeros = newSamples(b, v.Zeros(), gaps, func(j int) int { return j*layout.BlockBits - b.OnesBefore(j) })
}

// scale returns the multiplier that maps 0 to total-1 evenly onto 0 to gaps-1.
func scale(total, gaps int) uint64 {
	if gaps >= total {
		return math.MaxUint64
	}
	s, _ := bits.Div64(uint64(gaps), 0, uint64(total))
	return s
}

// newSamples cuts total bits into gaps of equal count; before(j) of them precede block j.
func newSamples(b *layout.Bits, total, gaps int, before func(j int) int) layout.Samples {
	gaps = max(min(gaps, total), 1)
	s := layout.Samples{Scale: scale(total, gaps), Blocks: mem.Make[uint32](gaps + 1)}
	next := 1
	for j := 0; j < b.Whole && next < gaps; j++ {
		if through := before(j + 1); through > 0 {
			for last, _ := bits.Mul64(uint64(through-1), s.Scale); next <= int(last); next++ {
				s.Blocks[next] = uint32(j)
			}
		}
	}
	for ; next <= gaps; next++ {
		s.Blocks[next] = uint32(b.Whole)
	}
	return s
}
