package suffix

import (
	"context"
	"encoding/binary"
	"math/bits"

	"github.com/wavetop/wavetop/internal/mem"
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
	lcp := mem.Make[uint32](len(text))
	batch := min(j.batch, len(text))
	fillers := make([]*lcpFiller, j.workers)
	err := j.part(0.15, 1).inParallel(len(text), func(worker, lo, hi int) {
		if fillers[worker] == nil {
			fillers[worker] = &lcpFiller{text: text, sa: sa, samples: samples, lcp: lcp, open: make([]uint32, batch)}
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
			parts[part].sink += warm(text, samples[lo:hi])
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
	open             []uint32 // rows of the batch whose bounds do not meet
	sink             byte     // keeps the reads that only fill the cache
}

// fill computes lcp[lo:hi] in short loops, so that the misses of each overlap.
func (f *lcpFiller) fill(lo, hi int) {
	text, sa, samples, lcp := f.text, f.sa, f.samples, f.lcp
	bounds := lcp[lo:hi]
	for i, p := range sa[lo:hi] {
		bounds[i] = samples[p/sampleStep]
	}
	open, count := f.open, 0
	for i, p := range sa[lo:hi] {
		left, right := int32(bounds[i]), int32(samples[p/sampleStep+1])
		least := left - int32(p%sampleStep)
		bounds[i] = uint32(least &^ (least >> 31))
		open[count] = uint32(lo + i)
		count += oneIf(left-sampleStep != right)
	}
	var sum byte
	for _, row := range open[:count] {
		last := uint32(len(text) - 1)
		if a, b := sa[row-1]+lcp[row], sa[row]+lcp[row]; a <= last && b <= last {
			sum += text[a] + text[b]
		}
	}
	f.sink = sum
	for _, row := range open[:count] {
		known := lcp[row]
		lcp[row] = known + uint32(commonPrefix(text[sa[row-1]+known:], text[sa[row]+known:]))
	}
}

// warm reads the text at each position, so that later reads find it in cache.
func warm(text []byte, positions []uint32) (sum byte) {
	for _, p := range positions {
		if uint(p) < uint(len(text)) {
			sum += text[p]
		}
	}
	return sum
}

func commonPrefix(a, b []byte) int {
	n := 0
	for limit := min(len(a), len(b)) - 8; n <= limit; n += 8 {
		if diff := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); diff != 0 {
			return n + bits.TrailingZeros64(diff)/8
		}
	}
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
