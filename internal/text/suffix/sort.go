// Package suffix builds suffix arrays and their longest-common-prefix arrays.
//
// Sorting is by induction (Nong, Zhang and Chan's SA-IS). A suffix is rising if
// it is smaller than the next one, and falling otherwise; the last one falls. A
// rising suffix that follows a falling one is a valley (LMS in the literature).
// At most half of all suffixes are valleys, and their order implies the order of
// the rest. Each level of the recursion
//
//  1. finds the valleys (valleys.go),
//  2. sorts them by their first few symbols, on all cores (distribute.go, refine.go),
//  3. names each by its group of equals, and sorts the text of names (reduce.go),
//  4. induces the other suffixes in two sweeps (induce.go).
//
// SA-IS does step 2 by induction as well, but that is serial and takes three
// times the cache misses.
package suffix

import (
	"context"
	"errors"
	"math"

	"github.com/wavetop/wavetop/internal/base/mem"
)

var errTooLong = errors.New("suffix: a text of 2 GiB or more is too long")

// Sort returns the starts of text's suffixes in sorted order; a suffix comes
// before those that it is a prefix of. The text must be shorter than 2 GiB.
//
// The expected time is near-linear on every text. Beyond the result, memory is
// about half a byte for each byte of text, and 2.5 at worst. Unless progress is
// nil, Sort calls it on the calling goroutine with values that rise to 1. It
// returns ctx.Err() soon after a cancel.
func Sort(ctx context.Context, text []byte, progress func(done float64)) ([]uint32, error) {
	return sortWith(newJob(ctx, progress, defaultGrain()), text)
}

func sortWith(j job, text []byte) ([]uint32, error) {
	if len(text) > math.MaxInt32 {
		return nil, errTooLong
	}
	sa, err := mem.MakeContext[uint32](j.ctx, len(text))
	if err != nil {
		return nil, err
	}
	starts, err := byteBuckets(j.part(0, 0.01), text)
	if err == nil {
		top := level[byte]{text: text, sa: sa, symbols: 256, bucketStarts: func(dst []uint32) { copy(dst, starts) }}
		err = top.sort(j.part(0.01, 1))
	}
	return j.finish(sa, err)
}

// A symbol is a byte of the caller's text or, further down, a valley's name.
type symbol interface{ byte | uint32 }

// A level is one text of the recursion.
type level[S symbol] struct {
	text    []S
	sa      []uint32 // as long as text: working space, then the result
	spare   []uint32 // part of the top level's sa that is not in use
	symbols int      // every symbol is below this

	// bucketStarts sets dst[c] to the number of symbols in text that are below
	// c, for c up to and including symbols.
	bucketStarts func(dst []uint32)
}

func (l *level[S]) sort(j job) error {
	if len(l.text) == 0 {
		return nil
	}
	valleys, err := findValleys(j.part(0, 0.03), l.text)
	if err != nil {
		return err
	}
	defer mem.Release(valleys)
	count := valleys.count(0, len(l.text))
	if err := l.sortValleys(j.part(0.03, 0.7), valleys, count); err != nil {
		return err
	}
	return l.induce(j.part(0.7, 1), count)
}

// byteBuckets returns, for each c up to 256, how many bytes of text are below c.
func byteBuckets(j job, text []byte) ([]uint32, error) {
	counts := make([][256]uint32, j.workers)
	err := j.inParallel(len(text), func(worker, lo, hi int) {
		own := &counts[worker]
		for _, c := range text[lo:hi] {
			own[c]++
		}
	})
	starts := make([]uint32, 257)
	for c := range 256 {
		starts[c+1] = starts[c]
		for worker := range counts {
			starts[c+1] += counts[worker][c]
		}
	}
	return starts, err
}
