//go:build !purego

package kernel_test

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/klauspost/cpuid/v2"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// The choice asks x/sys/cpu about features; this asks cpuid for a second opinion.
func TestNoSilentFallback(t *testing.T) {
	if os.Getenv(tier.Variable) != "" || kernel.Profile().Path != "" || strings.Contains(os.Getenv("GODEBUG"), "cpu.") {
		t.Skip("the tier is capped on purpose")
	}
	has, want := cpuid.CPU.Supports, tier.AVX512
	switch {
	case !has(cpuid.AVX2, cpuid.BMI1, cpuid.BMI2, cpuid.POPCNT):
		want = tier.Generic
	case !has(cpuid.AVX512F, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VL) || runtime.GOOS == "darwin":
		want = tier.AVX2
	case !has(cpuid.AVX512VPOPCNTDQ, cpuid.AVX512VBMI, cpuid.AVX512VBMI2, cpuid.AVX512BITALG):
		want = tier.AVX512BW
	}
	host := kernel.Host()
	if host.Tier != want {
		t.Fatalf("the tier is %s on a CPU that has %s", host.Tier, want)
	}
	for _, k := range kernel.All() {
		active := k.Active()
		if slices.ContainsFunc(k.Usable(), func(v kernel.Version) bool { return v.Tier > active.Tier && host.Traits.Has(v.Needs) }) {
			t.Errorf("%s runs its %s version, and has a higher one", k.Name, active.Name)
		}
	}
}

// Every version gives the same answers, so only a fault can show which one ran.
func TestTheVersionInUseIsTheOneCalled(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no guard pages")
	}
	last := kerneltest.ReadOnly(t, []uint64{0}, kerneltest.End)
	beyond := unsafe.Slice(&last[0], 64)
	bits := &layout.Bits{
		Len: layout.BlockBits, Ones: 1, WholeBlocks: 1,
		Words: beyond[1:], Counts: make([]uint16, 1+layout.Window), SuperblockCounts: []uint64{0},
	}
	for j := range layout.Window {
		bits.Counts[1+j] = 1
	}
	samples := &layout.Samples{Blocks: []uint32{0, 0}}
	for name, call := range map[string]func() int{
		"PopcountWords": func() int { return kernel.PopcountWords(beyond) },
		"Rank1":         func() int { return kernel.Rank1(bits, 1) },
		"Select1":       func() int { return kernel.Select1(bits, samples, 0) },
		"Select0":       func() int { return kernel.Select0(bits, samples, 0) },
	} {
		kerneltest.EachVersion(t, name, func(t *testing.T) {
			want := "fallback." + name + "("
			if v := kernel.Lookup(name).Active(); v.Tier != tier.Generic {
				want = "asm." + name + strings.ToUpper(strings.ReplaceAll(v.Name, "-", "")) + "("
			}
			defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
			defer func() {
				if stack := string(debug.Stack()); recover() == nil || !strings.Contains(stack, want) {
					t.Errorf("no fault in %s):\n%s", want, stack)
				}
			}()
			runtime.KeepAlive(call())
		})
	}
}
