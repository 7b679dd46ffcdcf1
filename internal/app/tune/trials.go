package tune

import (
	"slices"
	"strconv"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// A trial is one choice to make, with the benchmarks that decide it. A Trial reports its outcome.
type trial struct {
	name       string
	weight     int // its share of the time
	benchmarks []benchmark
	// options lists the alternatives, given the choices in use, and inUse names the one that is in effect.
	options func() []option
	inUse   func() string
}

// hasNoChoice reports whether the choices in use leave fewer than two options.
func (tr trial) hasNoChoice() bool { return len(tr.options()) < 2 }

// An option is one alternative of a trial, with what it would put in the profile.
type option struct {
	name    string
	choices profile.Choices
}

// The weights of trials. Timings of top-k queries vary more than a kernel's, and so get more time.
const kernelWeight, settingWeight, topKWeight = 1, 3, 5

// trialsFor lists the trials in the order in which they are run.
func trialsFor(s *suite) (all []trial) {
	for _, k := range kernel.All() {
		all = append(all, versionTrial(k, s.kernels[k.Name]))
	}
	ranks, selects := s.kernels["Rank1Batch"], s.kernels["Select1Batch"]
	return append(all,
		trial{"gathers", kernelWeight, ranks, gatherOptions, gatherInUse},
		trial{"vector_width", topKWeight, []benchmark{s.mixed}, widthOptions, widthInUse},
		settingTrial(&kernel.RankPrefetch, settingWeight, []benchmark{named("ranks", ranks[inMemory]), named("selects", selects[inMemory])}, 16, 32, 64, 256, 512, 1024),
		settingTrial(&kernel.ScanPrefetch, settingWeight, s.kernels["CountEqual"], 0, 512, 1024, 4096, 8192),
		settingTrial(&kernel.SearchPrefetch, topKWeight, []benchmark{s.single}, 0, 4, 16),
		settingTrial(&kernel.BatchWidth, topKWeight, []benchmark{s.batched}, 4, 8, 32, 64, 128),
	)
}

func named(name string, bench benchmark) benchmark {
	bench.name = name
	return bench
}

// versionTrial tries each version of a kernel that this machine can run.
func versionTrial(k *kernel.Kernel, benchmarks []benchmark) trial {
	var all []option
	for _, v := range k.Usable() {
		all = append(all, option{v.Name, profile.Choices{Kernels: map[string]string{k.Name: v.Name}}})
	}
	return trial{k.Name, kernelWeight, benchmarks, func() []option { return all }, func() string { return k.Active().Name }}
}

// settingTrial tries a setting's default and some other values.
func settingTrial(s *kernel.Setting, weight int, benchmarks []benchmark, others ...int) trial {
	var all []option
	for _, value := range slices.Sorted(slices.Values(append(others, s.Default))) {
		all = append(all, option{strconv.Itoa(value), profile.Choices{Settings: map[string]int{s.Name: value}}})
	}
	return trial{s.Name, weight, benchmarks, func() []option { return all }, func() string { return strconv.Itoa(s.Get()) }}
}

// gatherOptions offers gather instructions or scalar loads, for all kernels that have versions with both.
func gatherOptions() []option {
	host := kernel.Host()
	scalar, gather := option{"scalar", profile.None()}, option{"gather", profile.None()}
	for _, k := range kernel.All() {
		without, with := k.Best(host.Tier, host.Traits&^tier.FastGather), k.Best(host.Tier, host.Traits|tier.FastGather)
		if with != without {
			scalar.choices.Kernels[k.Name], gather.choices.Kernels[k.Name] = without.Name, with.Name
		}
	}
	if len(gather.choices.Kernels) == 0 {
		return nil
	}
	return []option{scalar, gather}
}

func gatherInUse() string {
	if kernel.Lookup("Rank1Batch").Active().Needs.Has(tier.FastGather) {
		return "gather"
	}
	return "scalar"
}

// widthOptions offers 256-bit versions in place of the 512-bit ones in use. It switches all
// kernels together, since one 512-bit instruction can lower the clock for the rest.
func widthOptions() []option {
	narrow := profile.None()
	for _, k := range kernel.All() {
		if k.Active().Tier > tier.AVX2 {
			narrow.Kernels[k.Name] = k.Best(tier.AVX2, kernel.Host().Traits).Name
		}
	}
	if len(narrow.Kernels) == 0 {
		return nil
	}
	return []option{{"256", narrow}, {name: "512"}}
}

func widthInUse() string {
	if widthOptions() == nil {
		return "256"
	}
	return "512"
}
