package dropin_test

import (
	"testing"

	"github.com/wavetop/wavetop/bench/internal/measure"
)

// A contender answers a round of queries, and returns the sum of its answers.
type contender struct {
	name  string
	round func() int
}

// takeTurns runs the contenders in turn, and reports the nanoseconds of a query for each. For all but the
// first, the peer, it also reports the speed-up over that one. Both are medians over the rounds.
func takeTurns(b *testing.B, name string, queries int, contenders ...contender) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		nanos, sums := make([]measure.Sample, len(contenders)), make([]int, len(contenders))
		for b.Loop() {
			for i, c := range contenders {
				nanos[i] = append(nanos[i], measure.Nanos(func() { sums[i] = c.round() }))
				if sums[i] != sums[0] {
					b.Fatalf("the answers of %s sum to %d, those of %s to %d", c.name, sums[i], contenders[0].name, sums[0])
				}
			}
		}
		b.ReportMetric(0, "ns/op")
		for i, c := range contenders {
			b.ReportMetric(measure.Median(nanos[i])/float64(queries), c.name+"-ns")
			if i > 0 {
				b.ReportMetric(measure.Median(nanos[0].Over(nanos[i])), c.name+"-speedup")
			}
		}
	})
}
