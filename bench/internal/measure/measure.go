// Package measure times queries on cold caches, and builds with their peak memory.
package measure

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/wavetop/wavetop/topk"
)

var junk = sync.OnceValue(func() []uint64 { return make([]uint64, 32<<20) })

// Cold empties the caches, as the C++ peers do, and returns the microseconds that f takes for each of count items.
func Cold(count int, f func()) float64 {
	runtime.GC() // or a collection of what came before would be timed
	words := junk()
	for i := range words {
		words[i]++
	}
	start := time.Now()
	f()
	return time.Since(start).Seconds() * 1e6 / float64(count)
}

// Ask asks each pattern once and returns the sum of the frequencies in all answers.
func Ask(x *topk.Index, patterns [][]byte, k int) (sum int) {
	var hits []topk.Hit
	for _, pattern := range patterns {
		hits = x.AppendTop(hits[:0], pattern, k)
		for _, hit := range hits {
			sum += hit.Freq
		}
	}
	return sum
}

// Spread returns the median, the 99th percentile and the maximum of single
// queries on cold caches, in microseconds. Each includes a reading of the clock.
func Spread(x *topk.Index, patterns [][]byte, k int) (p50, p99, worst float64) {
	// Filling times now keeps its page faults out of the queries.
	times, hits := slices.Repeat([]float64{-1}, len(patterns)), make([]topk.Hit, 0, k)
	Cold(1, func() {
		start, last := time.Now(), time.Duration(0)
		for i, pattern := range patterns {
			x.AppendTop(hits, pattern, k)
			now := time.Since(start)
			times[i], last = (now-last).Seconds()*1e6, now
		}
	})
	slices.Sort(times)
	return times[len(times)/2], times[len(times)*99/100], times[len(times)-1]
}

// Peak runs f, and returns its seconds and how far it raised the resident memory
// at most, in bytes. That is 0 where the system does not tell.
func Peak(f func() error) (seconds float64, memory int, err error) {
	debug.FreeOSMemory()
	resettable := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) == nil
	before, start := highWater(), time.Now()
	err = f()
	if seconds = time.Since(start).Seconds(); resettable {
		memory = highWater() - before
	}
	return seconds, memory, err
}

// highWater returns the most bytes that the process has had resident, or 0 if the system does not tell.
func highWater() int {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kib int
	_, _ = fmt.Sscan(string(rest), &kib) // it stays 0
	return kib << 10
}

// GeometricMean returns the geometric mean of positive values.
func GeometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
