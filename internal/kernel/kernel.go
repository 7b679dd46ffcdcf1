package kernel

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// ChunkBytes is how much of an array one call should work through, so as not to
// hold up the garbage collector.
const ChunkBytes = 64 << 10

var host = tier.Choose(tier.Host(), os.Getenv(tier.Variable))

// Host returns the tier and the traits that were chosen for this process when it started.
func Host() tier.Choice { return host }

// A Version is one implementation of a kernel.
type Version struct {
	Name  string // the tier's name, and a suffix where a tier has variants
	Tier  tier.Tier
	Needs tier.Traits // what it takes to be fast; it is correct without them
}

// A Kernel is the versions of one kernel, and which of them is in use.
type Kernel struct {
	Name     string
	versions []Version // the twin first, the most preferred last
	active   *uint8    // the index that the generated function switches on
}

func byName(k *Kernel, name string) int { return strings.Compare(k.Name, name) }

// All returns the kernels, sorted by name.
func All() []*Kernel { return slices.Clone(kernels) }

// Lookup returns the kernel of that name, or nil.
func Lookup(name string) *Kernel {
	if at, found := slices.BinarySearchFunc(kernels, name, byName); found {
		return kernels[at]
	}
	return nil
}

// Usable lists the versions that this process may run, the twin first.
func (k *Kernel) Usable() []Version {
	return slices.DeleteFunc(slices.Clone(k.versions), func(v Version) bool { return v.Tier > host.Tier })
}

// Best returns the default version for a CPU of that tier and those traits.
func (k *Kernel) Best(t tier.Tier, traits tier.Traits) Version {
	best := k.versions[0]
	for _, v := range k.versions {
		if v.Tier <= t && traits.Has(v.Needs) {
			best = v
		}
	}
	return best
}

// Default returns the version that this process runs unless a profile names another.
func (k *Kernel) Default() Version { return k.Best(host.Tier, host.Traits) }

func (k *Kernel) version(name string) (v Version, found bool) {
	if at := slices.IndexFunc(k.versions, func(v Version) bool { return v.Name == name }); at >= 0 {
		return k.versions[at], true
	}
	return Version{}, false
}

// Active returns the version in use.
func (k *Kernel) Active() Version { return k.versions[*k.active] }

// Use switches to v, and panics unless it is one of Usable. No other goroutine
// may be calling the kernel.
func (k *Kernel) Use(v Version) {
	at := slices.Index(k.versions, v)
	if at < 0 || v.Tier > host.Tier {
		panic(fmt.Sprintf("kernel: %s has no usable version %q", k.Name, v.Name))
	}
	*k.active = uint8(at)
}
