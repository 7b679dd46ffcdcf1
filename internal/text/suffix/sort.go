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
	return sortWith(newJob(ctx, progress, defaultGranularity()), text)
}

func sortWith(j job, text []byte) ([]uint32, error) {
	if len(text) > math.MaxInt32 {
		return nil, errTooLong
	}
	sa, err := mem.MakeContext[uint32](j.ctx, len(text))
	if err != nil {
		return nil, err
	}
	starts, err := byteBucketStarts(j.part(0, 0.01), text)
	if err == nil {
		top := level[byte]{text: text, sa: sa, symbols: 256, bucketStarts: func(dst []uint32) { copy(dst, starts) }}
		err = top.sort(j.part(0.01, 1))
	}
	return j.finish(sa, err)
}

// A symbol is a byte of the caller's text or, in a reduced text, the name of an LMS substring.
type symbol interface{ byte | uint32 }

// A level is one text of the recursion: the caller's at the top, and reduced texts below.
type level[S symbol] struct {
	text    []S
	sa      []uint32 // as long as text: working space, then the result
	spare   []uint32 // an idle part of the top level's sa, in which induce may keep its bucket table
	symbols int      // the size of the alphabet: every symbol is below it

	// bucketStarts sets dst[c] to the first row of c's bucket, which is the number
	// of symbols in text that are below c, for c up to and including symbols.
	bucketStarts func(dst []uint32)
}

// sort fills l.sa with the suffix array of l.text.
func (l *level[S]) sort(j job) error {
	if len(l.text) == 0 {
		return nil
	}
	lms, err := findLMS(j.part(0, 0.03), l.text)
	if err != nil {
		return err
	}
	defer mem.Release(lms)
	numLMS := lms.count(0, len(l.text))
	if err := l.sortLMSSuffixes(j.part(0.03, 0.7), lms, numLMS); err != nil {
		return err
	}
	return l.induce(j.part(0.7, 1), numLMS)
}

// byteBucketStarts returns, for each c up to 256, how many bytes of text are below c.
func byteBucketStarts(j job, text []byte) ([]uint32, error) {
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
