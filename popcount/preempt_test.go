package popcount_test

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/popcount"
)

// The collector stops a goroutine the way the scheduler does. On one processor, a
// second goroutine runs only while the counting one is stopped, and it moves a
// single bit between the ends of the slice. So a count other than 1 proves a stop
// in the middle of the slice.
func TestLongCountsCanBePreempted(t *testing.T) {
	if kernel.Host().Tier == tier.Generic {
		t.Skip("only assembly can resist preemption")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	const words, patience = 64 * chunkWords, 200
	zeros := make([]uint64, words)

	for name, count := range map[string]func([]uint64) int{
		"one slice":  popcount.Words,
		"two slices": func(w []uint64) int { return popcount.Xor(w, zeros) },
	} {
		t.Run(name, func(t *testing.T) {
			w := make([]uint64, words)
			w[0] = 1
			var moves atomic.Int32
			var mover sync.WaitGroup
			mover.Go(func() {
				for moves.Add(1) < patience {
					w[0], w[words-1] = w[words-1], w[0]
					runtime.Gosched()
				}
			})
			for count(w) == 1 {
				if moves.Load() >= patience {
					t.Errorf("stopped %d times, and never inside the slice", patience)
					break
				}
			}
			moves.Store(patience)
			mover.Wait()
		})
	}
}
