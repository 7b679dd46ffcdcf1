package suffix

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// A grain holds the sizes by which work is cut up. None of them changes the
// result; tests lower them to send short texts down the paths of long ones.
type grain struct {
	workers int
	chunk   int // elements between two looks at the context; a multiple of 64
	batch   int // random reads that are issued together, few enough to stay in cache
	few     int // items that insertion sort takes
}

func defaultGrain() grain {
	return grain{workers: parallel.Workers(), chunk: 1 << 16, batch: 1 << 10, few: 12}
}

// A job is a stretch of the work, which covers from..to of the progress.
type job struct {
	grain
	ctx      context.Context
	report   func(done float64)
	from, to float64
}

func newJob(ctx context.Context, progress func(done float64), g grain) job {
	last := 0.0
	report := func(done float64) {
		const step = 0.001
		if progress != nil && last < 1 && (done >= last+step || done == 1) {
			last = done
			progress(done)
		}
	}
	return job{grain: g, ctx: ctx, report: report, to: 1}
}

// part returns the stretch between two fractions of j.
func (j job) part(from, to float64) job {
	j.from, j.to = j.at(from), j.at(to)
	return j
}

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

// inParts cuts [0, n) into at most one range for each worker, for work that
// carries state along a range. It calls body for the chunks of each, in order.
func (j job) inParts(n int, body func(part, lo, hi int)) error {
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
