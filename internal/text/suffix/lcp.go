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
	return lcpWith(newJob(ctx, progress, defaultGranularity()), text, sa)
}

// sampleStep is the distance between the PLCP values that are stored, in the sparse Φ
// algorithm of Kärkkäinen, Manzini and Puglisi, "Permuted Longest-Common-Prefix
// Array" (2009).
//
// Φ[p] is the suffix in the row above suffix p, and PLCP[p] is the length of the prefix
// that the two share. So PLCP is the LCP array in text order: LCP[i] = PLCP[sa[i]].
//
//	position  0 1 2 3 4 5 6 7 8       row  0 1 2 3 4 5 6 7 8
//	text      b a a b a a b a c       sa   1 4 2 5 7 0 3 6 8
//	Φ         7 - 4 0 1 2 3 5 6       LCP  0 4 1 3 1 0 5 2 0
//	PLCP      0 0 1 5 4 3 2 1 0
//
// PLCP falls by at most one from a position to the next. So for a position p between
// two sampled ones, s and t,
//
//	PLCP[s] - (p-s)  ≤  PLCP[p]  ≤  PLCP[t] + (t-p)
//
// which leaves on average at most sampleStep bytes to compare for each row.
const sampleStep = 32

func lcpWith(j job, text []byte, sa []uint32) ([]uint32, error) {
	if len(sa) != len(text) {
		panic("suffix: the suffix array and the text differ in length")
	}
	plcp := mem.Make[uint32](len(text)/sampleStep + 2)
	defer mem.Release(plcp)
	if err := sparsePLCP(j.part(0, 0.15), text, sa, plcp); err != nil {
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
				text: text, sa: sa, plcp: plcp, lcp: lcp,
				rows: make([]uint32, batch), reads: make([]uint32, 2*batch),
			}
		}
		batchesForward(batch, fillers[worker].fill)(max(lo, 1), hi)
	})
	return j.finish(lcp, err)
}

// sparsePLCP sets plcp[i] to PLCP[i×sampleStep].
func sparsePLCP(j job, text []byte, sa, plcp []uint32) error {
	// First plcp holds Φ. Above row 0 stands the empty suffix.
	err := j.part(0, 0.4).inParallel(len(sa), func(_, lo, hi int) {
		before := uint32(len(text))
		if lo > 0 {
			before = sa[lo-1]
		}
		for _, p := range sa[lo:hi] {
			if p%sampleStep == 0 {
				plcp[p/sampleStep] = before
			}
			before = p
		}
	})
	if err != nil {
		return err
	}
	// Then, in text order, each Φ is replaced by PLCP, skipping the bytes that the previous sample proves equal.
	parts := make([]struct {
		known int // a lower bound for the next sample
		sink  byte
	}, j.workers)
	sampled := (uint(len(text)) + sampleStep - 1) / sampleStep
	return j.part(0.4, 1).inRanges(int(sampled), func(part, lo, hi int) {
		batchesForward(j.batch, func(lo, hi int) {
			known := parts[part].known
			parts[part].sink += preload(text, plcp[lo:hi], 64)
			for i := lo; i < hi; i++ {
				known += commonPrefixLen(text[i*sampleStep+known:], text[int(plcp[i])+known:])
				plcp[i] = uint32(known)
				known = max(known-sampleStep, 0)
			}
			parts[part].known = known
		})(lo, hi)
	})
}

// An lcpFiller computes the LCP array from the sparse PLCP array. Each worker has one.
type lcpFiller struct {
	text          []byte
	sa, plcp, lcp []uint32
	rows, reads   []uint32 // scratch for one batch: its unsettled rows, and the places to read
	sink          byte     // takes the results of preloads, so that the compiler keeps them
}

// fill computes lcp[lo:hi] in three passes, each of which hands the rows that it cannot
// settle to the next. A pass first reads what it needs in a short loop, so that its
// cache misses overlap.
func (f *lcpFiller) fill(lo, hi int) {
	f.compareRest(f.applyBounds(f.compareHeads(lo, hi)))
}

// compareHeads compares the first headSize bytes of each row's suffix with those of the
// row above, and returns the rows that may share more.
func (f *lcpFiller) compareHeads(lo, hi int) (unsettled []uint32) {
	text, lcp, rows := f.text, f.lcp[lo:hi], f.rows
	f.sink += preload(text, f.sa[lo:hi], headSize)
	count, before := 0, text[f.sa[lo-1]:]
	for i, p := range f.sa[lo:hi] {
		var shared int
		if len(before) >= headSize && len(text[p:]) >= headSize {
			shared = headLCP((*head)(before), (*head)(text[p:]))
		} else {
			shared = commonPrefixLen(before, text[p:])
		}
		lcp[i], rows[count] = uint32(shared), uint32(lo+i)
		count += oneIf(shared == headSize)
		before = text[p:]
	}
	return rows[:count]
}

// applyBounds raises each row's LCP to the lower bound that the sampled PLCP gives, and
// returns the rows where that is still below the upper bound.
func (f *lcpFiller) applyBounds(rows []uint32) (unsettled []uint32) {
	sa, plcp, lcp, sampled := f.sa, f.plcp, f.lcp, f.reads[:len(rows)]
	for i, row := range rows {
		sampled[i] = sa[row] / sampleStep
	}
	count := 0
	for i, sampledLCP := range gather(sampled, plcp, sampled) {
		row := rows[i]
		sample, offset := sa[row]/sampleStep, sa[row]%sampleStep
		lowerBound := max(sampledLCP, headSize+offset) - offset
		lcp[row], rows[count] = lowerBound, row
		count += oneIf(lowerBound < plcp[sample+1]+sampleStep-offset)
	}
	return rows[:count]
}

// compareRest compares each row with the one above, from the length known so far to the first difference.
func (f *lcpFiller) compareRest(rows []uint32) {
	text, sa, lcp, starts := f.text, f.sa, f.lcp, f.reads[:0]
	for _, row := range rows {
		starts = append(starts, sa[row-1]+lcp[row], sa[row]+lcp[row])
	}
	f.sink += preload(text, starts, 64)
	for i, row := range rows {
		lcp[row] += uint32(commonPrefixLen(text[starts[2*i]:], text[starts[2*i+1]:]))
	}
}
