package topk

import (
	"math"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// This file divides the space of an index among its sampled parts. Its options are resolved.

// sampleShift returns the log of the step of the samples behind Extract and Locate, or 0 for none.
func (o Options) sampleShift() int {
	switch {
	case o.NoExtract:
		return 0
	case o.Array == ArraySampled && o.Preset == Small:
		return shard.DefaultSampleShift + 1
	case o.Array == ArraySampled:
		return shard.DefaultSampleShift - 1 // half the LF steps, since each takes longer than in the plain FM-index
	}
	return shard.DefaultSampleShift
}

// qgramBits returns the bits a character that the intervals of frequent q-grams may take. Arrays with
// wavelet levels get none, since the pattern search is a small part of their queries. Nor does
// Small's flat array, whose FM-index cannot start from a q-gram.
func (o Options) qgramBits() float64 {
	switch {
	case o.Array == ArrayFlat && o.Preset != Small:
		return 2
	case o.Array == ArraySampled && o.Preset != Small:
		return 1
	case o.Array == ArraySampled:
		return 1.0 / 16
	}
	return 0
}

// What Small aims at, in bits a character.
const (
	smallTotal = 7.85 // under the text itself, with a margin for the error of the estimate
	// The kept documents get at most mostKept. They go down to leastKept if that is what it
	// takes to reach smallTotal: beyond that, twice the time would save only a quarter of a bit.
	mostKept, leastKept = 2.2, 0.55

	// Estimates for the parts that are built after the step is chosen.
	markBits  = 1.03 // the sampled array's marks, with their rank samples
	treeBits  = 68   // the tree and its lists with an Options.Step of 1; they shrink in proportion
	tableBits = 0.35 // the samples, the q-grams, and the counts of lines and documents
)

// sampleStep chooses the step of a sampled array. built is the bytes in the FM-index and the names.
func (o Options) sampleStep(rows, documents, built int) int {
	if o.SampleStep != 0 {
		return o.SampleStep
	}
	if o.Preset != Small {
		return 2 // a query takes one LF step, and the array keeps half the documents
	}
	// The conversion forbids a fused multiply-add, which could give another step on another CPU.
	others := float64(8*float64(built)/float64(rows)) + markBits + tableBits
	if o.Step > 0 {
		others += treeBits / float64(o.Step)
	}
	kept := min(max(smallTotal-others, leastKept), mostKept)
	return max(4, int(math.Ceil(float64(tally.DocBits(documents))/kept)))
}

// SampleStep returns the step of the index's [ArraySampled], whether it was given or chosen from
// the collection, or 0 for another array. Shards may differ, and it returns the longest.
func (x *Index) SampleStep() (step int) {
	defer x.guard.enter(0).leave()
	for _, s := range x.shards {
		step = max(step, s.ArrayStep())
	}
	return step
}
