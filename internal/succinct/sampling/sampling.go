// Package sampling builds the select samples of packages dense and interleaved: the place of
// every 2^shift-th one, or zero, between which a select interpolates.
package sampling

import (
	"math"
	"math/bits"
)

// A Plan says how to sample a bit that occurs Total times.
type Plan struct {
	Total int
	Shift uint8
}

// NewPlan samples as often as it can with one sample for every bitsPerSample of the vector's n bits.
// So the samples are from one to two times that far apart on average, whatever the density.
func NewPlan(total, n, bitsPerSample int) Plan {
	return Plan{total, uint8(bits.Len(uint(max(total-1, 0) / max(n/bitsPerSample, 1))))}
}

// Len returns the number of samples, one of which closes the last interval.
func (p Plan) Len() int { return (p.Total-1)>>p.Shift + 2 }

// Fill sets the Len samples. It calls place, which returns where bit number k is, with rising k.
func (p Plan) Fill(samples []uint32, place func(k uint) uint32) {
	last := p.Len() - 2
	if last < 0 {
		return
	}
	for j := range samples[:last+1] {
		samples[j] = place(uint(j) << p.Shift)
	}
	// The last interval is not full. It is stretched as if it were, so that interpolation holds there too.
	from, k := uint64(samples[last]), uint(p.Total-1)
	span := (uint64(place(k)) - from) << p.Shift / uint64(max(k-uint(last)<<p.Shift, 1))
	samples[last+1] = uint32(min(from+span, math.MaxUint32))
}
