package rank_test

import (
	"runtime"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

// heapEach returns the bytes that a call of f allocates, with the allocator's rounding.
func heapEach(f func() vector) int {
	var kept [1000]vector
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range kept {
		kept[i] = f()
	}
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(&kept)
	return int(after.TotalAlloc-before.TotalAlloc) / len(kept)
}

func TestSmallVectorsTakeAFewDozenBytes(t *testing.T) {
	words := randomWords(64)
	eachLayout(t, func(t *testing.T, l layout) {
		for _, n := range []int{64, 100, 448, 512, 1024, 2048, 4096} {
			limit := map[string]int{"Vector": 50, "Dense": 96 + n/8*l.percent/100, "Interleaved": 64 + (n+63)/64*9}[l.name]
			if got := heapEach(func() vector { return l.build(words, n) }); got > limit {
				t.Errorf("%d bits: building takes %d bytes, want at most %d", n, got, limit)
			}
			saved := kerneltest.ReadOnly(t, bittest.Saved(t, l.build(words, n)), kerneltest.Start)
			if got := heapEach(func() vector { v, _, _ := l.load(saved); return v }); got > 66 && !cpu.IsBigEndian {
				t.Errorf("%d bits: loading takes %d bytes", n, got)
			}
		}
	})
}

func TestLoadAllocatesOnce(t *testing.T) {
	if cpu.IsBigEndian {
		t.Skip("Load copies on a big-endian machine")
	}
	eachLayout(t, func(t *testing.T, l layout) {
		for _, n := range []int{0, 64, 700, 4096, 4097, 70_000} {
			saved := kerneltest.ReadOnly(t, bittest.Saved(t, l.build(randomWords(1100), n)), kerneltest.Start)
			allocations := testing.AllocsPerRun(10, func() {
				if _, _, err := l.load(saved); err != nil {
					t.Fatal(err)
				}
			})
			if allocations > 1 {
				t.Errorf("%d bits: %v allocations", n, allocations)
			}
		}
	})
}
