package tune

import (
	"slices"
	"strconv"

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/profile"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// A question is one choice to make.
type question struct {
	name   string
	weight int // its share of the time
	loads  []load
	// options lists the answers given the choices in use, and inUse names the one that those amount to.
	options func() []option
	inUse   func() string
}

// settled reports whether the choices in use leave nothing to choose.
func (q question) settled() bool { return len(q.options()) < 2 }

type option struct {
	name    string
	choices profile.Choices
}

// Whole queries vary more than a kernel's, and so get more time.
const kernelWeight, settingWeight, wholeWeight = 1, 3, 5

func questionsFor(b *bench) (all []question) {
	for _, k := range kernel.All() {
		all = append(all, versionsOf(k, b.kernels[k.Name]))
	}
	ranks, selects := b.kernels["Rank1Batch"], b.kernels["Select1Batch"]
	return append(all,
		question{"gathers", kernelWeight, ranks, gathers, gatherInUse},
		question{"vector_width", wholeWeight, []load{b.mixed}, vectorWidths, widthInUse},
		number(&kernel.RankPrefetch, settingWeight, []load{named("ranks", ranks[inMemory]), named("selects", selects[inMemory])}, 16, 32, 64, 256, 512, 1024),
		number(&kernel.ScanPrefetch, settingWeight, b.kernels["CountEqual"], 0, 512, 1024, 4096, 8192),
		number(&kernel.SearchPrefetch, wholeWeight, []load{b.single}, 0, 4, 16),
		number(&kernel.BatchWidth, wholeWeight, []load{b.batched}, 4, 8, 32, 64, 128),
	)
}

func named(name string, l load) load {
	l.name = name
	return l
}

func versionsOf(k *kernel.Kernel, loads []load) question {
	var all []option
	for _, v := range k.Usable() {
		all = append(all, option{v.Name, profile.Choices{Kernels: map[string]string{k.Name: v.Name}}})
	}
	return question{k.Name, kernelWeight, loads, func() []option { return all }, func() string { return k.Active().Name }}
}

// number tries a setting's default and some other values.
func number(s *kernel.Setting, weight int, loads []load, others ...int) question {
	var all []option
	for _, value := range slices.Sorted(slices.Values(append(others, s.Default))) {
		all = append(all, option{strconv.Itoa(value), profile.Choices{Settings: map[string]int{s.Name: value}}})
	}
	return question{s.Name, weight, loads, func() []option { return all }, func() string { return strconv.Itoa(s.Get()) }}
}

// gathers switches all kernels that have both kinds of version.
func gathers() []option {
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

// vectorWidths switches all kernels together, since one 512-bit instruction can lower the clock for the rest.
func vectorWidths() []option {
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
	if vectorWidths() == nil {
		return "256"
	}
	return "512"
}
