package tier

import (
	"fmt"
	"slices"
	"strings"
)

// Variable is the environment variable that caps the tier.
const Variable = "WAVETOP_TIER"

// A Vendor is a maker of CPUs, as far as it bears on the choice.
type Vendor uint8

// The vendors. Hygon's CPUs are Zen 1 under licence, and count as AMD's.
const (
	OtherVendor Vendor = iota
	AMD
)

// A CPU describes a processor and the system that runs on it.
type CPU struct {
	Vendor Vendor
	Family int              // as CPUID gives it
	OS     string           // as runtime.GOOS
	Usable map[Feature]bool // present, saved by the OS, and not switched off in GODEBUG
}

// A Choice is what kernels may use on one CPU.
type Choice struct {
	Tier    Tier // in use: Highest, unless capped
	Highest Tier // that the CPU, the system and the build can run
	Traits  Traits
	Ignored string // why the cap was not obeyed, or ""
}

// Choose picks the highest tier that c can run, or the one that limit names if
// that is lower. An empty limit sets no cap.
func Choose(c CPU, limit string) Choice {
	highest := c.highest()
	choice := Choice{Tier: highest, Highest: highest, Traits: c.traits()}
	switch wanted := slices.Index(names[:], limit); {
	case limit == "":
	case wanted < 0:
		choice.Ignored = fmt.Sprintf("%s=%q is ignored: the tiers are %s", Variable, limit, strings.Join(names[:], ", "))
	case Tier(wanted) > highest:
		choice.Ignored = fmt.Sprintf("%s=%q is ignored: the highest tier that can run here is %s", Variable, limit, highest)
	default:
		choice.Tier = Tier(wanted)
	}
	return choice
}

func (c CPU) highest() Tier {
	t := AVX512
	if c.OS == "darwin" || c.OS == "ios" {
		t = AVX2 // signal handlers there have corrupted the AVX-512 mask registers
	}
	for slices.ContainsFunc(t.Features(), func(f Feature) bool { return !c.Usable[f] }) {
		t--
	}
	return t
}

func (c CPU) traits() Traits {
	const zen3, zen5 = 0x19, 0x1a
	switch {
	case c.Vendor == AMD && c.Family < zen3:
		return 0
	case c.Vendor == AMD && c.Family == zen5:
		return FastPDEP | FastGather
	}
	return FastPDEP
}
