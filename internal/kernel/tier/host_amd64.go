//go:build !purego

package tier

import (
	"runtime"

	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// Host describes this machine. The features come from x/sys/cpu, which unlike
// cpuid honours GODEBUG; cpuid supplies the vendor and the family.
func Host() CPU {
	x := &cpu.X86
	host := CPU{Family: cpuid.CPU.Family, OS: runtime.GOOS, Usable: map[Feature]bool{
		"AVX":             x.HasAVX,
		"AVX2":            x.HasAVX2,
		"BMI":             x.HasBMI1,
		"BMI2":            x.HasBMI2,
		"POPCNT":          x.HasPOPCNT,
		"AVX512F":         x.HasAVX512 && x.HasAVX512F, // GODEBUG switches these two separately
		"AVX512BW":        x.HasAVX512BW,
		"AVX512DQ":        x.HasAVX512DQ,
		"AVX512VL":        x.HasAVX512VL,
		"AVX512VPOPCNTDQ": x.HasAVX512VPOPCNTDQ,
		"AVX512VBMI":      x.HasAVX512VBMI,
		"AVX512VBMI2":     x.HasAVX512VBMI2,
		"AVX512BITALG":    x.HasAVX512BITALG,
	}}
	if cpuid.CPU.VendorID == cpuid.AMD || cpuid.CPU.VendorID == cpuid.Hygon {
		host.Vendor = AMD
	}
	return host
}
