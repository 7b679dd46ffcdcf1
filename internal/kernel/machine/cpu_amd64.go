//go:build !purego

package machine

import (
	"fmt"

	"github.com/klauspost/cpuid/v2"
)

// CPU returns a string that identifies the model of processor. Profiles hold it, so its form
// never changes. It includes the stepping, since only that tells Skylake and Cascade Lake apart.
func CPU() string {
	c := &cpuid.CPU
	return fmt.Sprintf("%s family %d model %d stepping %d", c.VendorString, c.Family, c.Model, c.Stepping)
}

// Brand returns the processor's name for people, or "".
func Brand() string { return cpuid.CPU.BrandName }

func cachesOfCPU() Caches {
	c := &cpuid.CPU.Cache
	return Caches{max(c.L1D, 0), max(c.L2, 0), max(c.L3, 0)}
}
