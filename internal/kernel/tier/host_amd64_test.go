//go:build !purego

package tier

import (
	"testing"

	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// When the OS does not save the AVX-512 registers, x/sys/cpu clears these flags
// whatever the CPU lists; GODEBUG clears them one at a time.
func TestHostObeysEachSystemFlag(t *testing.T) {
	x := &cpu.X86
	saved := *x
	defer func() { *x = saved }()
	flags := map[*bool]Feature{
		&x.HasAVX: "AVX", &x.HasAVX2: "AVX2", &x.HasBMI1: "BMI", &x.HasBMI2: "BMI2", &x.HasPOPCNT: "POPCNT",
		&x.HasAVX512: "AVX512F", &x.HasAVX512F: "AVX512F",
		&x.HasAVX512BW: "AVX512BW", &x.HasAVX512DQ: "AVX512DQ", &x.HasAVX512VL: "AVX512VL",
		&x.HasAVX512VPOPCNTDQ: "AVX512VPOPCNTDQ", &x.HasAVX512BITALG: "AVX512BITALG",
		&x.HasAVX512VBMI: "AVX512VBMI", &x.HasAVX512VBMI2: "AVX512VBMI2",
	}
	for cleared, lost := range flags {
		for flag := range flags {
			*flag = flag != cleared
		}
		for _, f := range AVX512.Features() {
			if usable := Host().Usable[f]; usable == (f == lost) {
				t.Errorf("with the flag for %s cleared, %s usable is %t", lost, f, usable)
			}
		}
	}
}

func TestHostKnowsZen(t *testing.T) {
	saved := cpuid.CPU
	defer func() { cpuid.CPU = saved }()
	for vendor, fast := range map[cpuid.Vendor]bool{cpuid.AMD: false, cpuid.Hygon: false, cpuid.Intel: true} {
		cpuid.CPU.VendorID, cpuid.CPU.Family = vendor, 0x18
		if got := Choose(Host(), "").Traits.Has(FastPDEP); got != fast {
			t.Errorf("%s: fast PDEP is %t", vendor, got)
		}
	}
}
