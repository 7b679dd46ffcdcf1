// Package dispatch reports what this CPU supports and which version of each
// kernel runs on it. The choice is made when the program starts and needs no call.
//
// The tiers are generic, avx2, avx512bw and avx512. The environment variable
// WAVETOP_TIER caps the tier, and the purego build tag leaves only generic.
package dispatch

import "github.com/wavetop/wavetop/internal/kernel"

// A Report describes the choice of kernels.
type Report struct {
	// Tier is the tier in use.
	Tier string `json:"tier"`
	// Supported lists the tiers that this CPU, system and build can run, lowest first.
	Supported []string `json:"supported"`
	// Kernels maps the name of each kernel to its version in use. That may belong
	// to a lower tier, where a higher one has nothing faster. The names of kernels
	// and versions may change between releases.
	Kernels map[string]string `json:"kernels"`
	// Warnings has a sentence for each setting that was not obeyed, saying why.
	Warnings []string `json:"warnings,omitempty"`
}

// Current returns a new report on this process, in time linear in the number of kernels.
func Current() Report {
	host := kernel.Host()
	report := Report{Tier: host.Tier.String(), Kernels: map[string]string{}}
	for _, t := range host.Highest.AndBelow() {
		report.Supported = append(report.Supported, t.String())
	}
	for _, k := range kernel.All() {
		report.Kernels[k.Name] = k.Active().Name
	}
	if host.Ignored != "" {
		report.Warnings = append(report.Warnings, host.Ignored)
	}
	return report
}
