package measure

import (
	"math"
	"runtime"
	"sync"
	"time"
)

// Nanos returns the nanoseconds that f takes. It is never 0, so it is safe to divide by.
func Nanos(f func()) float64 {
	start := time.Now()
	f()
	return float64(max(time.Since(start), 1))
}

// Fastest calls f for some rounds, and returns the nanoseconds of the fastest.
func Fastest(rounds int, f func()) float64 {
	best := math.Inf(1)
	for range rounds {
		best = min(best, Nanos(f))
	}
	return best
}

// NanosEach returns the nanoseconds of one iteration of loop, which does n of them. It raises n
// until the loop takes atLeast, as Go's benchmarks do.
func NanosEach(atLeast time.Duration, loop func(n int)) float64 {
	for n := 1; ; {
		took := Nanos(func() { loop(n) })
		if took >= float64(atLeast) {
			return took / float64(n)
		}
		n = int(float64(n)*min(1.2*float64(atLeast)/took, 100)) + 1
	}
}

var evictionBuffer = sync.OnceValue(func() []uint64 { return make([]uint64, 32<<20) })

// EvictCaches pushes all else out of the CPU's caches by writing 256 MiB, as the C++ peer for top-k does.
func EvictCaches() {
	runtime.GC() // or collecting the garbage of earlier work would be timed next
	words := evictionBuffer()
	for i := range words {
		words[i]++
	}
}

// ColdMicros evicts the caches, calls f, and returns its microseconds divided by count.
func ColdMicros(count int, f func()) float64 {
	EvictCaches()
	return Nanos(f) / 1e3 / float64(count)
}
