// Package dispatch reports what this CPU supports and which version of each
// kernel runs on it. A kernel is an inner loop that has a version in plain Go and
// others in assembly. The choice is made when the program starts and needs no call.
//
// A tier is a set of instructions: generic, avx2, avx512bw or avx512. The environment
// variable WAVETOP_TIER caps the tier, and the purego build tag leaves only generic.
// WAVETOP_PROFILE names a file from "wavetop tune", whose choices then replace
// the defaults. A profile that is broken, or for another CPU, is ignored.
package dispatch

import (
	"github.com/wavetop/wavetop/internal/kernel"
)

// A Report describes the choice of kernels.
type Report struct {
	// Tier is the tier in use.
	Tier string `json:"tier"`
	// Supported lists the tiers that this CPU, system and build can run, lowest first.
	Supported []string `json:"supported"`
	// Kernels maps the name of each kernel to its version in use. That may belong
	// to a lower tier, where a higher one has nothing faster. Later releases may
	// have other kernels and versions.
	Kernels map[string]string `json:"kernels"`
	// Profile is the path of the profile in use, as WAVETOP_PROFILE gives it. It is
	// empty if there is none, or if it was ignored.
	Profile string `json:"profile,omitempty"`
	// Settings maps the name of each number that a profile may change to its value in use.
	Settings map[string]int `json:"settings"`
	// Warnings has a sentence for each variable, or choice in a profile, that was not
	// obeyed, saying why.
	Warnings []string `json:"warnings,omitempty"`
}

// Current returns a new report on this process, in time linear in the number of kernels.
func Current() Report {
	host, profile := kernel.Host(), kernel.Profile()
	report := Report{Tier: host.Tier.String(), Kernels: map[string]string{}, Profile: profile.Path, Settings: map[string]int{}}
	for _, t := range host.Highest.AndBelow() {
		report.Supported = append(report.Supported, t.String())
	}
	for _, k := range kernel.All() {
		report.Kernels[k.Name] = k.Active().Name
	}
	for _, s := range kernel.Settings() {
		report.Settings[s.Name] = s.Get()
	}
	if host.Ignored != "" {
		report.Warnings = append(report.Warnings, host.Ignored)
	}
	report.Warnings = append(report.Warnings, profile.Warnings...)
	return report
}
