package tune

import (
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// simulateXeon needs AVX-512, so CI also runs these tests on emulated Xeons.
func simulateXeon(t *testing.T) *simulation {
	t.Helper()
	if kernel.Host().Tier < tier.AVX512BW {
		t.Skip("no 512-bit version is usable")
	}
	return simulate(t.Context(), t, 1)
}

func (r Report) trialNamed(name string) Trial {
	return r.Trials[slices.IndexFunc(r.Trials, func(t Trial) bool { return t.Name == name })]
}

// No kernel is slower by itself with 512 bits, but the clock drops while any of them uses that width.
func TestXeonWithALowClockDropsWideVectors(t *testing.T) {
	all := kernel.All()
	lowClock := func() float64 {
		if slices.ContainsFunc(all, func(k *kernel.Kernel) bool { return k.Active().Tier > tier.AVX2 }) {
			return 1.2
		}
		return 1
	}
	r := simulateXeon(t).decideWith(profile.None(), lowClock, nil)
	if kernel.Apply(r.Choices); lowClock() != 1 || !r.OverDefault.Wins() {
		t.Errorf("chose %v, with the gain %v", r.Choices, r.OverDefault)
	}
	if width, words := r.trialNamed("vector_width"), r.trialNamed("PopcountWords"); width.Default != "512" || width.Chosen != "256" || words.Chosen != "avx2" {
		t.Errorf("the trials say %+v and %+v", width, words)
	}
}

func TestXeonLeavesItsDefaultKindOfLoadWhereThatIsSlow(t *testing.T) {
	s, ranks := simulateXeon(t), kernel.Lookup("Rank1Batch")
	gatherIn := func(version string) bool { return strings.HasSuffix(version, "-gather") }
	byDefault := gatherIn(ranks.Default().Name)
	cost := func() float64 {
		if gatherIn(ranks.Active().Name) == byDefault || ranks.Active().Tier < tier.AVX2 {
			return 2
		}
		return 1
	}
	r := s.decideWith(profile.None(), constant, map[string][2]func() float64{ranks.Name: {cost, cost}})
	if kernel.Apply(r.Choices); cost() != 1 {
		t.Errorf("chose %v", r.Choices)
	}
	if gathers := r.trialNamed("gathers"); (gathers.Default == "gather") != byDefault || gathers.Chosen == gathers.Default {
		t.Errorf("the trial says %+v", gathers)
	}
}
