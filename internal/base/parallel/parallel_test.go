package parallel

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	const workers, chunk = 3, 7
	for n := range 60 {
		visits := make([]int, n)
		var busy [workers]atomic.Bool
		err := ForWorkers(t.Context(), workers, n, chunk, func(worker, lo, hi int) {
			if busy[worker].Swap(true) || lo%chunk != 0 || hi != min(lo+chunk, n) {
				t.Errorf("n=%d: worker %d got [%d, %d)", n, worker, lo, hi)
			}
			for i := lo; i < hi; i++ {
				visits[i]++
			}
			busy[worker].Store(false)
		})
		if err != nil {
			t.Fatal(err)
		}
		for i, v := range visits {
			if v != 1 {
				t.Fatalf("n=%d: index %d visited %d times", n, i, v)
			}
		}
	}
}

func TestForStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var calls atomic.Int64
	err := For(ctx, 1<<20, 1, func(_, _, _ int) {
		calls.Add(1)
		cancel()
	})
	if !errors.Is(err, context.Canceled) || calls.Load() > int64(Workers()) {
		t.Fatalf("error %v after %d calls", err, calls.Load())
	}
}
