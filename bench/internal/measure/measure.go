// Package measure times code on warm and on cold caches, finds its peak memory, and summarizes the results.
package measure

import (
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/wavetop/wavetop/topk"
)

// Build builds an index, and returns it with the cost of that. Go's memory limit lets the process grow by
// what Options.MemoryFor allows, since otherwise the peak would depend on what else is in the heap.
func Build(docs []topk.Document, opts topk.Options) (x *topk.Index, cost Cost, err error) {
	debug.FreeOSMemory()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	limit := int64(stats.Sys - stats.HeapReleased)
	for _, doc := range docs {
		limit += opts.MemoryFor(doc) - int64(len(doc.Text)) // the text is there already
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	cost, err = CostOf(func() (err error) {
		x, err = topk.Build(context.Background(), docs, opts)
		return err
	})
	return x, cost, err
}

// SumTop asks for the top k of each pattern, and returns the sum of the frequencies in all answers.
// Two correct indexes give the same sum even if they break ties differently.
func SumTop(x *topk.Index, patterns [][]byte, k int) (sum int) {
	var hits []topk.Hit
	for _, pattern := range patterns {
		hits = x.AppendTop(hits[:0], pattern, k)
		for _, hit := range hits {
			sum += hit.Freq
		}
	}
	return sum
}

// A Pass is the result of asking some patterns once each, in order, after evicting the caches.
type Pass struct {
	Micros float64 // the mean for a pattern
	Done   int     // how many patterns were answered
	Sum    int     // of the frequencies in their answers
}

// TopPass times top-k queries, and stops soon after limit. Like the C++ peer, it reads the clock after each
// of the first 16 patterns, and then after every 16th.
func TopPass(x *topk.Index, patterns [][]byte, k int, limit time.Duration) (p Pass) {
	hits := slices.Repeat([]topk.Hit{{Doc: -1}}, k)
	EvictCaches()
	start := time.Now()
	for _, pattern := range patterns {
		for _, hit := range x.AppendTop(hits[:0], pattern, k) {
			p.Sum += hit.Freq
		}
		if p.Done++; (p.Done < 16 || p.Done%16 == 0) && time.Since(start) > limit {
			break
		}
	}
	p.Micros = time.Since(start).Seconds() * 1e6 / float64(p.Done)
	return p
}

// Percentiles evicts the caches and times each top-k query by itself. It returns the median, the 99th
// percentile and the maximum, in microseconds. Each time includes one reading of the clock.
func Percentiles(x *topk.Index, patterns [][]byte, k int) (p50, p99, worst float64) {
	// Writing to times beforehand keeps its page faults out of the queries.
	times, hits := slices.Repeat([]float64{-1}, len(patterns)), make([]topk.Hit, 0, k)
	EvictCaches()
	start, last := time.Now(), time.Duration(0)
	for i, pattern := range patterns {
		x.AppendTop(hits, pattern, k)
		now := time.Since(start)
		times[i], last = (now-last).Seconds()*1e6, now
	}
	slices.Sort(times)
	return times[len(times)/2], times[len(times)*99/100], times[len(times)-1]
}
