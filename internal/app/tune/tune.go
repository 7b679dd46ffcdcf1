// Package tune finds the kernel versions and settings that are fastest on this
// machine. docs/tuning.md describes the method.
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
	Time     time.Duration
	Memory   int64
	Progress func(phase string, done float64)
}

type tuner struct {
	Options
	ctx   context.Context
	now   func() time.Time
	start time.Time
	phase string
}

// Run takes about opts.Time. It switches kernels for the whole process, so
// nothing else may be using them, and leaves them as it found them. It fails if
// ctx is cancelled, or if a version gives other results than its twin.
func Run(ctx context.Context, opts Options) (Report, error) {
	inUse := kernel.Applied()
	defer kernel.Apply(inUse)
	kernel.Apply(profile.Choices{})

	t := &tuner{Options: opts, ctx: ctx, now: time.Now, start: time.Now()}
	r := Report{Host: Host{
		CPU: machine.CPU(), Brand: machine.Brand(), Tier: kernel.Host().Tier.String(),
		Caches: machine.CacheSizes(), HugePages: machine.HugePages(),
	}}
	b, err := t.prepare(&r)
	if err != nil {
		return Report{}, err
	}
	t.decide(b, inUse, &r)
	return r, ctx.Err()
}

func (t *tuner) left() time.Duration { return max(0, t.Time-t.now().Sub(t.start)) }

func (t *tuner) advance() { t.Progress(t.phase, 1-float64(t.left())/float64(t.Time)) }
