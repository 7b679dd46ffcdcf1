package kernel

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/kernel/machine"
	"github.com/wavetop/wavetop/internal/kernel/profile"
)

// Loaded is the outcome of reading the profile that WAVETOP_PROFILE names.
type Loaded struct {
	Path     string   // of the profile in use, or ""
	Warnings []string // why the profile, or a choice in it, is ignored
}

var loaded Loaded

// Profile returns what was loaded when the process started.
func Profile() Loaded { return loaded }

func init() {
	Apply(profile.Choices{})
	if path := os.Getenv(profile.Variable); path != "" {
		loaded = load(path)
	}
}

// load applies the profile at path. One that has any fault is ignored as a whole, with a warning.
func load(path string) Loaded {
	p, err := profile.Read(path)
	if err == nil {
		err = cmp.Or(checkCPU(p.CPU), check(p.Choices))
	}
	if err != nil {
		return Loaded{Warnings: []string{fmt.Sprintf("%s=%q is ignored: %v", profile.Variable, path, err)}}
	}
	Apply(p.Choices)
	l := Loaded{Path: path}
	for _, k := range kernels {
		if wanted, chosen := p.Kernels[k.Name]; chosen && wanted != k.Active().Name {
			l.Warnings = append(l.Warnings, fmt.Sprintf("the profile's %s for %s is ignored: the tier is %s", wanted, k.Name, host.Tier))
		}
	}
	return l
}

func checkCPU(cpu string) error {
	if own := machine.CPU(); cpu != own {
		return fmt.Errorf("it is for another CPU, %q; this one is %q", cpu, own)
	}
	return nil
}

// check returns an error for the first unknown name or number out of range.
func check(c profile.Choices) error {
	for _, name := range slices.Sorted(maps.Keys(c.Kernels)) {
		k := Lookup(name)
		if k == nil {
			return fmt.Errorf("there is no kernel %q", name)
		}
		if _, found := k.version(c.Kernels[name]); !found {
			var names []string
			for _, v := range k.versions {
				names = append(names, v.Name)
			}
			return fmt.Errorf("%s has no version %q, only %s", name, c.Kernels[name], strings.Join(names, ", "))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Settings)) {
		s := LookupSetting(name)
		if s == nil {
			return fmt.Errorf("there is no setting %q", name)
		}
		if err := s.Check(c.Settings[name]); err != nil {
			return err
		}
	}
	return nil
}

// Apply puts the choices in use, and panics for a setting that is out of range. Whatever they
// do not name gets its default, as does a kernel whose chosen version is unknown or above the
// tier. No other goroutine may be calling a kernel.
func Apply(c profile.Choices) {
	for _, k := range kernels {
		v, found := k.version(c.Kernels[k.Name])
		if !found || v.Tier > host.Tier {
			v = k.Default()
		}
		k.Use(v)
	}
	for _, s := range Settings() {
		value, chosen := c.Settings[s.Name]
		if !chosen {
			value = s.Default
		}
		s.Set(value)
	}
}

// Applied returns the versions and settings in use that differ from the defaults.
func Applied() profile.Choices {
	c := profile.None()
	for _, k := range kernels {
		if k.Active() != k.Default() {
			c.Kernels[k.Name] = k.Active().Name
		}
	}
	for _, s := range Settings() {
		if s.Get() != s.Default {
			c.Settings[s.Name] = s.Get()
		}
	}
	return c
}
