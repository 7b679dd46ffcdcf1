package suffix

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// LCP returns, for each row i of text's suffix array sa, the length of the
// prefix that suffixes sa[i-1] and sa[i] share, and 0 for the first row.
//
// It takes linear time on all cores and, beyond the result, an eighth of a byte
// for each byte of text. Progress and cancellation are as for Sort.
func LCP(ctx context.Context, text []byte, sa []uint32, progress func(done float64)) ([]uint32, error) {
	return lcpWith(newJob(ctx, progress, defaultGrain()), text, sa)
}

// A step to the right in the text lowers the LCP value by at most one. So the
// values at every sampleStep-th position bound all others, and leave on average
// at most sampleStep bytes to compare (Kärkkäinen, Manzini and Puglisi's sparse Φ).
const sampleStep = 32

func lcpWith(j job, text []byte, sa []uint32) ([]uint32, error) {
	if len(sa) != len(text) {
		panic("suffix: the suffix array and the text differ in length")
	}
	samples := mem.Make[uint32](len(text)/sampleStep + 2)
	defer mem.Release(samples)
	if err := sampleLCP(j.part(0, 0.15), text, sa, samples); err != nil {
		return nil, err
	}
	lcp, err := mem.MakeContext[uint32](j.ctx, len(text))
	if err != nil {
		return nil, err
	}
	batch := min(j.batch, len(text))
	fillers := make([]*lcpFiller, j.workers)
	err = j.part(0.15, 1).inParallel(len(text), func(worker, lo, hi int) {
		if fillers[worker] == nil {
			fillers[worker] = &lcpFiller{
				text: text, sa: sa, samples: samples, lcp: lcp,
				rows: make([]uint32, batch), reads: make([]uint32, 2*batch),
			}
		}
		batchesForward(batch, fillers[worker].fill)(max(lo, 1), hi)
	})
	return j.finish(lcp, err)
}

// sampleLCP sets samples[i] to the LCP value of the suffix at i*sampleStep.
func sampleLCP(j job, text []byte, sa, samples []uint32) error {
	// First each sample holds the suffix that precedes it in sa.
	err := j.part(0, 0.4).inParallel(len(sa), func(_, lo, hi int) {
		before := uint32(len(text))
		if lo > 0 {
			before = sa[lo-1]
		}
		for _, p := range sa[lo:hi] {
			if p%sampleStep == 0 {
				samples[p/sampleStep] = before
			}
			before = p
		}
	})
	if err != nil {
		return err
	}
	parts := make([]struct {
		known int
		sink  byte
	}, j.workers)
	sampled := (uint(len(text)) + sampleStep - 1) / sampleStep
	return j.part(0.4, 1).inParts(int(sampled), func(part, lo, hi int) {
		batchesForward(j.batch, func(lo, hi int) {
			known := parts[part].known
			parts[part].sink += warm(text, samples[lo:hi], 64)
			for i := lo; i < hi; i++ {
				known += commonPrefix(text[i*sampleStep+known:], text[int(samples[i])+known:])
				samples[i] = uint32(known)
				known = max(known-sampleStep, 0)
			}
			parts[part].known = known
		})(lo, hi)
	})
}

// An lcpFiller is one worker's view of the last pass.
type lcpFiller struct {
	text             []byte
	sa, samples, lcp []uint32
	rows, reads      []uint32 // room for one batch
	sink             byte     // keeps the reads that only fill the cache
}

// fill computes lcp[lo:hi] in steps that each settle some of the rows. A step
// reads ahead in a short loop, so that its misses overlap.
func (f *lcpFiller) fill(lo, hi int) {
	f.compareRest(f.applyBounds(f.compareHeads(lo, hi)))
}

// compareHeads compares the first headSize bytes, and returns the rows that may share more.
func (f *lcpFiller) compareHeads(lo, hi int) (open []uint32) {
	text, lcp, rows := f.text, f.lcp[lo:hi], f.rows
	f.sink += warm(text, f.sa[lo:hi], headSize)
	count, before := 0, text[f.sa[lo-1]:]
	for i, p := range f.sa[lo:hi] {
		var shared int
		if len(before) >= headSize && len(text[p:]) >= headSize {
			shared = commonHead((*head)(before), (*head)(text[p:]))
		} else {
			shared = commonPrefix(before, text[p:])
		}
		lcp[i], rows[count] = uint32(shared), uint32(lo+i)
		count += oneIf(shared == headSize)
		before = text[p:]
	}
	return rows[:count]
}

// applyBounds raises the rows to their lower bounds, and returns those that are
// still below their upper bounds.
func (f *lcpFiller) applyBounds(rows []uint32) (open []uint32) {
	sa, samples, lcp, lefts := f.sa, f.samples, f.lcp, f.reads[:len(rows)]
	for i, row := range rows {
		lefts[i] = sa[row] / sampleStep
	}
	count := 0
	for i, left := range gather(lefts, samples, lefts) {
		row := rows[i]
		sample, offset := sa[row]/sampleStep, sa[row]%sampleStep
		least := max(left, headSize+offset) - offset
		lcp[row], rows[count] = least, row
		count += oneIf(least < samples[sample+1]+sampleStep-offset)
	}
	return rows[:count]
}

// compareRest extends what is known of the rows to the first difference.
func (f *lcpFiller) compareRest(rows []uint32) {
	text, sa, lcp, starts := f.text, f.sa, f.lcp, f.reads[:0]
	for _, row := range rows {
		starts = append(starts, sa[row-1]+lcp[row], sa[row]+lcp[row])
	}
	f.sink += warm(text, starts, 64)
	for i, row := range rows {
		lcp[row] += uint32(commonPrefix(text[starts[2*i]:], text[starts[2*i+1]:]))
	}
}
