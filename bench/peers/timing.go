package main

import (
	"math"
	"slices"
	"time"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func nanosOf(f func()) float64 {
	start := time.Now()
	f()
	return float64(max(time.Since(start), 1))
}

// fastest returns the nanoseconds of f's best round.
func fastest(rounds int, f func()) float64 {
	best := math.Inf(1)
	for range rounds {
		best = min(best, nanosOf(f))
	}
	return best
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// medians lets the measurements take turns, so that a slow spell of the machine hits them alike.
func medians(rounds int, measurements []func() float64) []float64 {
	results := make([][]float64, len(measurements))
	for range rounds {
		for i, measure := range measurements {
			results[i] = append(results[i], measure())
		}
	}
	return mapped(results, median)
}

// nanosEach returns the time for one of the n things that loop does, with n so large that it takes atLeast.
func nanosEach(atLeast time.Duration, loop func(n int)) float64 {
	for n := 1; ; {
		took := nanosOf(func() { loop(n) })
		if took >= float64(atLeast) {
			return took / float64(n)
		}
		n = int(float64(n)*min(1.2*float64(atLeast)/took, 100)) + 1
	}
}

// tiers lists those that the host has, its own last.
func tiers() []tier.Tier { return kernel.Host().Tier.AndBelow() }

// onTier measures with every kernel at its default for t. The host's own tier is left as it is.
func onTier(t tier.Tier, measure func() float64) float64 {
	if host := kernel.Host(); t != host.Tier {
		for _, k := range kernel.All() {
			defer k.Use(k.Active())
			k.Use(k.Best(t, host.Traits))
		}
	}
	return measure()
}
