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

	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/tier"
)

// The choice asks x/sys/cpu about features; this asks cpuid for a second opinion.
func TestNoSilentFallback(t *testing.T) {
	if os.Getenv(tier.Variable) != "" || strings.Contains(os.Getenv("GODEBUG"), "cpu.") {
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
	kerneltest.EachVersion(t, "PopcountWords", func(t *testing.T) {
		want := "fallback.PopcountWords("
		if v := kernel.Lookup("PopcountWords").Active(); v.Tier != tier.Generic {
			want = "asm.PopcountWords" + strings.ToUpper(v.Name) + "("
		}
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		defer func() {
			if stack := string(debug.Stack()); recover() == nil || !strings.Contains(stack, want) {
				t.Errorf("no fault in %s):\n%s", want, stack)
			}
		}()
		last := kerneltest.ReadOnly(t, []uint64{0}, kerneltest.End)
		runtime.KeepAlive(kernel.PopcountWords(unsafe.Slice(&last[0], 64)))
	})
}
