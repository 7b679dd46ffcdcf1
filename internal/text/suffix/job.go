package suffix

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// A granularity holds the sizes by which work is cut up. None of them changes the
// result; tests lower them to send short texts down the paths of long ones.
type granularity struct {
	workers   int
	chunk     int // elements between two checks for cancellation; a multiple of 64
	batch     int // random reads that are issued together, smallSort enough to stay in cache
	smallSort int // the most items that are left to insertion sort
}

func defaultGranularity() granularity {
	return granularity{workers: parallel.Workers(), chunk: 1 << 16, batch: 1 << 10, smallSort: 12}
}

// A job runs the loops of one phase of the work, and takes care of their workers,
// cancellation and progress. During the phase, progress goes from j.from to j.to.
type job struct {
	granularity
	ctx      context.Context
	report   func(done float64)
	from, to float64
}

// newJob returns the job for the whole work. It passes on progress only when that
// has risen by a thousandth, or has reached 1.
func newJob(ctx context.Context, progress func(done float64), g granularity) job {
	last := 0.0
	report := func(done float64) {
		const step = 0.001
		if progress != nil && last < 1 && (done >= last+step || done == 1) {
			last = done
			progress(done)
		}
	}
	return job{granularity: g, ctx: ctx, report: report, to: 1}
}

// part returns the job for a phase of j: part(0, 0.25) reports the first quarter of
// j's progress. The fractions are estimates of time, and affect nothing else.
func (j job) part(from, to float64) job {
	j.from, j.to = j.at(from), j.at(to)
	return j
}

// at converts a fraction of j to a fraction of the whole work.
func (j job) at(fraction float64) float64 { return j.from + fraction*(j.to-j.from) }

func (j job) reached(done, total int) { j.report(j.at(float64(done) / float64(total))) }

// finish hands over the result of the whole work, or frees it after an error.
func (j job) finish(result []uint32, err error) ([]uint32, error) {
	if err != nil {
		mem.Release(result)
		return nil, err
	}
	j.report(1)
	return result, nil
}

// inParallel calls body for the chunks of [0, n) on all workers.
func (j job) inParallel(n int, body func(worker, lo, hi int)) error {
	return parallel.ForWorkers(j.ctx, j.workers, n, j.chunk, func(worker, lo, hi int) {
		if worker == 0 {
			j.reached(lo, n)
		}
		body(worker, lo, hi)
	})
}

// inRanges cuts [0, n) into at most one range for each worker, for work that
// carries state along a range. It calls body for the chunks of each range in order,
// with the range's number as part.
func (j job) inRanges(n int, body func(part, lo, hi int)) error {
	size := (n/j.workers/j.chunk + 1) * j.chunk
	return parallel.ForWorkers(j.ctx, j.workers, n, size, func(worker, start, end int) {
		for lo := start; lo < end && j.ctx.Err() == nil; {
			if worker == 0 {
				j.reached(lo-start, end-start)
			}
			hi := lo + min(j.chunk, end-lo)
			body(start/size, lo, hi)
			lo = hi
		}
	})
}

// forward calls body for the chunks of [0, n), first to last.
func (j job) forward(n int, body func(lo, hi int)) error {
	j.workers = 1
	return j.inParallel(n, func(_, lo, hi int) { body(lo, hi) })
}

// backward calls body for the chunks of [0, n), last to first.
func (j job) backward(n int, body func(lo, hi int)) error {
	last := (n - 1) / j.chunk * j.chunk
	return j.forward(n, func(done, _ int) {
		lo := last - done
		body(lo, lo+min(j.chunk, n-lo))
	})
}
