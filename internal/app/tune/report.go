package tune

import (
	"cmp"
	"slices"

	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// A Report is all that a run found. As JSON it is the output of "wavetop tune --json".
type Report struct {
	Host Host `json:"host"`
	// Sizes are those of the structures that were timed.
	Sizes Sizes `json:"sizes"`
	// Checked counts the kernel versions that were found to agree with their plain-Go twin.
	Checked int     `json:"versions_checked"`
	Trials  []Trial `json:"trials"`
	// Choices are what belongs in the profile.
	Choices profile.Choices `json:"choices"`
	// OverDefault is the gain of Choices on top-k queries, or nil if there are no choices.
	OverDefault *Gain `json:"gain_over_default"`
	// OverProfile is their gain over the profile in use, or nil if that has no choices, or the same.
	OverProfile *Gain `json:"gain_over_profile"`
}

// A Host is the machine that was tuned.
type Host struct {
	CPU   string `json:"cpu"` // the model, as a profile names it
	Brand string `json:"brand"`
	Tier  string `json:"tier"`
	machine.Caches
	Latency   float64 `json:"latency_ns"`         // of a read that depends on the one before
	Bandwidth float64 `json:"bandwidth_gb_per_s"` // of one core
	HugePages string  `json:"huge_pages"`         // the system's mode for transparent huge pages
	// HugeShare is how much of a large array got huge pages, from 0 to 1.
	HugeShare float64 `json:"huge_page_share"`
}

// Sizes are in bytes.
type Sizes struct {
	Cache  int `json:"cache_bytes"`  // the kernels' data that fits in the cache
	Memory int `json:"memory_bytes"` // the kernels' data that is meant not to
	Index  int `json:"index_bytes"`  // the index for the top-k queries
}

// A Trial is the timing of the options for one choice.
type Trial struct {
	Name    string   `json:"name"` // a kernel, a setting, "gathers" or "vector_width"
	Default string   `json:"default"`
	Chosen  string   `json:"chosen"`
	Timings []Timing `json:"timings"` // by option, then by workload
}

// A Timing is the speed of one option on one workload.
type Timing struct {
	Option   string  `json:"option"`
	Workload string  `json:"workload"`
	Unit     string  `json:"unit"`   // "queries" or "bytes"
	Nanos    float64 `json:"ns"`     // for each unit: the median of the rounds
	Spread   float64 `json:"spread"` // half the interquartile range, as a share of the median
	Rounds   int     `json:"rounds"`
}

// Workloads names what each option was timed on.
func (t Trial) Workloads() (names []string) {
	for _, timing := range t.Timings {
		if timing.Option == t.Default {
			names = append(names, timing.Workload)
		}
	}
	return names
}

// InCache reports whether the data meant for memory may have fitted in the cache.
// Prefetching would then seem a waste, so such a run chooses nothing.
func (r Report) InCache() bool { return r.Sizes.Memory < r.Host.cacheShare() }

// IndexInCache reports the same of the index, which makes the gains on top-k queries less certain.
func (r Report) IndexInCache() bool { return r.Sizes.Index < r.Host.cacheShare() }

// cacheShare is how much of the last-level cache one core is taken to fill.
func (h Host) cacheShare() int {
	const ifUnknown, most = 32 * mebibyte, 64 * mebibyte
	return min(cmp.Or(h.L3, ifUnknown), most)
}

// TooFewRounds reports whether any trial had too few rounds for an option to win.
func (r Report) TooFewRounds() bool {
	return slices.ContainsFunc(r.Trials, func(t Trial) bool {
		return slices.ContainsFunc(t.Timings, func(timing Timing) bool { return timing.Rounds < minRounds })
	})
}
