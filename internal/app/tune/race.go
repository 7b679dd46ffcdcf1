package tune

import (
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// A load is something to time.
type load struct {
	name      string
	unit      workload.Unit
	work      int // units in a call of do
	do        func()
	allocates bool
}

// mostRounds leaves each turn long enough for an older Xeon to settle at the clock
// that the turn's instructions allow, which takes it about two milliseconds.
const mostRounds = 32

// race times l under each of the contenders, in rounds in which all have a turn.
// It returns the nanoseconds for a unit by contender and round. There is at least
// one round, and no other starts once the time is up or the run is cancelled.
func (t *tuner) race(l load, contenders []profile.Choices, allowed time.Duration) [][]float64 {
	times := make([][]float64, len(contenders))
	turn := allowed / time.Duration(mostRounds*len(contenders))
	// In a random order nobody always inherits the same caches, or meets the same periodic noise.
	order := rand.New(rand.NewPCG(1, 2))
	for end := t.now().Add(allowed); ; {
		if l.allocates {
			runtime.GC() // or the heap would grow, and page faults be timed
		}
		for _, c := range order.Perm(len(contenders)) {
			kernel.Apply(contenders[c])
			times[c] = append(times[c], t.time(l, turn))
		}
		if t.advance(); len(times[0]) == mostRounds || !t.now().Before(end) || t.ctx.Err() != nil {
			return times
		}
	}
}

// time repeats l for a turn, and returns the nanoseconds for a unit. That is the
// median of several laps, so that one stall does not spoil the turn.
func (t *tuner) time(l load, turn time.Duration) float64 {
	const mostLaps = 7
	laps := make([]float64, 0, mostLaps)
	for end := t.now().Add(turn); len(laps) == 0 || t.now().Before(end); {
		laps = append(laps, t.lap(l, turn/mostLaps))
	}
	median, _ := summarize(laps)
	return median
}

// lap repeats l for longer than least, so even a coarse clock has moved.
func (t *tuner) lap(l load, least time.Duration) float64 {
	start := t.now()
	for calls := 1; ; calls++ {
		l.do()
		if elapsed := t.now().Sub(start); elapsed > least {
			return float64(elapsed) / (float64(calls) * float64(l.work))
		}
	}
}
