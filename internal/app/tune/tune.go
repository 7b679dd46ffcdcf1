// Package tune finds the kernel versions and settings that are fastest on this
// machine. docs/tuning.md describes the method.
//
// A run prepares a suite of benchmarks (suite.go), and goes through a list of trials
// (trials.go). A trial is one choice among options, such as the versions of a kernel.
// Its options are timed in rounds, in each of which every option has a turn (timing.go).
// A sign test on the rounds tells a gain from noise (gain.go), and an option replaces
// the default only if it wins twice and does not slow top-k queries (decide.go).
package tune

import (
	"context"
	"time"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// Options bound a run.
type Options struct {
	Time     time.Duration                    // for the whole run
	Memory   int64                            // bytes that its data must fit in
	Progress func(phase string, done float64) // must not be nil; done goes from 0 to 1
}

// A tuner is the state of one run.
type tuner struct {
	Options
	ctx   context.Context
	now   func() time.Time // tests simulate the clock
	start time.Time
	phase string // for Progress
}

// Run tunes this machine, in about opts.Time. It switches kernels for the whole process,
// so nothing else may be using them, and leaves them as it found them. It fails if
// ctx is cancelled, or if a version gives other results than its plain-Go twin.
func Run(ctx context.Context, opts Options) (Report, error) {
	inUse := kernel.Applied()
	defer kernel.Apply(inUse)
	kernel.Apply(profile.Choices{})

	t := &tuner{Options: opts, ctx: ctx, now: time.Now, start: time.Now()}
	r := Report{Host: Host{
		CPU: machine.CPU(), Brand: machine.Brand(), Tier: kernel.Host().Tier.String(),
		Caches: machine.CacheSizes(), HugePages: machine.HugePages(),
	}}
	s, err := t.prepare(&r)
	if err != nil {
		return Report{}, err
	}
	t.decide(s, inUse, &r)
	return r, ctx.Err()
}

func (t *tuner) timeLeft() time.Duration { return max(0, t.Time-t.now().Sub(t.start)) }

func (t *tuner) reportProgress() { t.Progress(t.phase, 1-float64(t.timeLeft())/float64(t.Time)) }
