// Package parallel spreads a loop over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns the number of goroutines that For uses at most.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For cuts [0, n) at the multiples of chunk and calls body once for each piece,
// handing the pieces out in rising order. Calls that run at once have different
// workers; worker 0 is the calling goroutine. Once ctx is cancelled no more
// pieces start. For waits for those that run, and returns ctx.Err().
func For(ctx context.Context, n, chunk int, body func(worker, lo, hi int)) error {
	return ForWorkers(ctx, Workers(), n, chunk, body)
}

// ForWorkers is For with worker numbers below workers. It suits a caller that
// keeps state for each worker, since Workers can change at any time.
func ForWorkers(ctx context.Context, workers, n, chunk int, body func(worker, lo, hi int)) error {
	pieces := n/chunk + min(n%chunk, 1)
	var taken atomic.Int64
	work := func(worker int) {
		for ctx.Err() == nil {
			piece := taken.Add(1) - 1
			if piece >= int64(pieces) {
				return
			}
			lo := int(piece) * chunk
			body(worker, lo, lo+min(chunk, n-lo))
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(workers, pieces); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	return ctx.Err()
}
