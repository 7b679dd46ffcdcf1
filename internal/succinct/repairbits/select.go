package repairbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

// beforeSample returns the number of wanted bits before the symbol of sample j.
func (v *Vector) beforeSample(want bitword.Bit, j uint) uint {
	c := v.cursorAt(j)
	return want.Count(c.ones, c.start)
}

// samplesInGroup returns the number of samples in a full group, a power of two.
func (v *Vector) samplesInGroup() uint { return 1 << ((groupShift - v.stepShift) % 32) }

// A select starts from the last sample that has at most k wanted bits before its symbol.
// findGroup returns the first sample of that sample's group.
func (v *Vector) findGroup(want bitword.Bit, k uint) uint {
	n := v.samplesInGroup()
	return n * bitword.LastAtMost(uint(len(v.groups))/2, k, func(g uint) uint { return v.beforeSample(want, g*n) })
}

// searchStep is one step of the binary search within the group, without a branch. It moves
// from sample j to sample j+step, unless that has more than k wanted bits before it.
func (v *Vector) searchStep(want bitword.Bit, k, j, step uint) uint {
	next := min(j+step, v.lastSample())
	_, below := bits.Sub(k, v.beforeSample(want, next), 0)
	return j + (next-j)&(below-1)
}

// seekBit is seek, forwards only, for the symbol that holds the wanted bit with k others before it.
func (r rules) seekBit(in symbols, limit uint, c cursor, want bitword.Bit, k uint) (cursor, grammar.Symbol) {
	var s grammar.Symbol
	for end := c.index + limit; c.index != end; {
		s = in.at(c.index)
		length, ones := r.lengthAndOnes(s)
		next := cursor{c.index + 1, c.start + length, c.ones + ones}
		if k < want.Count(next.ones, next.start) {
			break
		}
		c = next
	}
	return c, s
}

// selectFromSample finishes a select from sample j. Every block starts at a sample, so the
// scan stays in one block and needs only its rules.
func (v *Vector) selectFromSample(want bitword.Bit, k, j uint) int {
	if !v.CanSelect(want, k) {
		return -1
	}
	c := v.cursorAt(j)
	r := v.rulesAt(c.start)
	c, s := r.seekBit(v.sequence, maxScan, c, want, k)
	for depth := 0; s.IsRule() && depth < grammar.MaxDepth; depth++ {
		c, s = r.seekBit(r.symbols, grammar.MaxBody, c.enter(s), want, k)
	}
	return int(min(c.start+want.Select(uint64(s), 32, k-want.Count(c.ones, c.start)), uint(v.Len()-1)))
}

// Select returns the position of the wanted bit that has k others before it, or -1.
func (v *Vector) Select(want bitword.Bit, k int) int {
	ks := [1]int{k}
	v.SelectBatch(want, ks[:], ks[:])
	return ks[0]
}

// SelectBatch sets dst[j] to Select(want, ks[j]). The two may be the same slice.
// The binary searches advance together, so that their cache misses overlap.
func (v *Vector) SelectBatch(want bitword.Bit, dst, ks []int) {
	var samples, prefetch [batchSize]uint
	for len(ks) > 0 {
		batch := ks[:min(len(ks), batchSize)]
		for j, k := range batch {
			samples[j] = v.findGroup(want, uint(k))
		}
		for step := v.samplesInGroup() / 2; step > 0; step /= 2 {
			for j, k := range batch {
				samples[j] = v.searchStep(want, uint(k), samples[j], step)
			}
		}
		for j := range batch {
			prefetch[j] = v.cursorAt(samples[j]).index * symbolBytes
		}
		kernel.Touch(v.sequence, prefetch[:len(batch)])
		for j, k := range batch {
			dst[j] = v.selectFromSample(want, uint(k), samples[j])
		}
		dst, ks = dst[len(batch):], ks[len(batch):]
	}
}
