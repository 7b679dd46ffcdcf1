package tune

import (
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// A benchmark is something to time.
type benchmark struct {
	name      string
	unit      workload.Unit
	work      int // units in a call of do
	do        func()
	allocates bool // whether do leaves garbage
}

// maxRounds is low enough to leave each turn the time that an older Xeon needs to settle
// at the clock that the turn's instructions allow, which is about two milliseconds.
const maxRounds = 32

// timeRounds times bench under each of the candidates, in rounds in which all have a turn.
// It returns the nanoseconds for a unit of work, by candidate and round. There is at least
// one round, and no other starts once the time is up or the run is cancelled.
func (t *tuner) timeRounds(bench benchmark, candidates []profile.Choices, allowed time.Duration) [][]float64 {
	times := make([][]float64, len(candidates))
	turn := allowed / time.Duration(maxRounds*len(candidates))
	// In a random order no candidate always inherits the same caches, or meets the same periodic noise.
	order := rand.New(rand.NewPCG(1, 2))
	for end := t.now().Add(allowed); ; {
		if bench.allocates {
			runtime.GC() // or the heap would grow, and page faults be timed
		}
		for _, c := range order.Perm(len(candidates)) {
			kernel.Apply(candidates[c])
			times[c] = append(times[c], t.timeTurn(bench, turn))
		}
		if t.reportProgress(); len(times[0]) == maxRounds || !t.now().Before(end) || t.ctx.Err() != nil {
			return times
		}
	}
}

// timeTurn repeats bench for a turn, and returns the nanoseconds for a unit of work. That is
// the median of several samples, so that one stall does not spoil the turn.
func (t *tuner) timeTurn(bench benchmark, turn time.Duration) float64 {
	const maxSamples = 7
	samples := make([]float64, 0, maxSamples)
	for end := t.now().Add(turn); len(samples) == 0 || t.now().Before(end); {
		samples = append(samples, t.timeSample(bench, turn/maxSamples))
	}
	median, _ := summarize(samples)
	return median
}

// timeSample repeats bench for longer than least, so that even a coarse clock has moved,
// and returns the nanoseconds for a unit of work.
func (t *tuner) timeSample(bench benchmark, least time.Duration) float64 {
	start := t.now()
	for calls := 1; ; calls++ {
		bench.do()
		if elapsed := t.now().Sub(start); elapsed > least {
			return float64(elapsed) / (float64(calls) * float64(bench.work))
		}
	}
}
