package main

import (
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// tiers lists the tiers that this CPU can run, from generic up to its own.
func tiers() []tier.Tier { return kernel.Host().Tier.AndBelow() }

// onTier calls timed with every kernel at its default version for t, and switches them back afterwards.
// For the CPU's own tier nothing is switched, so a profile stays in force.
func onTier(t tier.Tier, timed func() float64) float64 {
	if host := kernel.Host(); t != host.Tier {
		for _, k := range kernel.All() {
			defer k.Use(k.Active())
			k.Use(k.Best(t, host.Traits))
		}
	}
	return timed()
}
