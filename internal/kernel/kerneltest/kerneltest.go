// Package kerneltest runs tests and benchmarks on every version of a kernel, and
// places their inputs where a stray access faults.
//
// Versions are switched for the whole process, so a test that uses EachVersion
// or EachTier must not be parallel.
package kerneltest

import (
	"testing"

	"github.com/wavetop/wavetop/internal/kernel"
)

// A Runner is *testing.T or *testing.B.
type Runner[T any] interface {
	testing.TB
	Run(name string, f func(T)) bool
}

// EachVersion runs f once for each usable version of the named kernel, as
// "tier=avx2" or, for a variant, "tier=avx2/version=avx2-pdep".
func EachVersion[T Runner[T]](t T, name string, f func(T)) {
	t.Helper()
	k := kernel.Lookup(name)
	if k == nil {
		t.Fatalf("no kernel is named %q", name)
		return
	}
	defer k.Use(k.Active())
	for _, v := range k.Usable() {
		label := "tier=" + v.Tier.String()
		if v.Name != v.Tier.String() {
			label += "/version=" + v.Name
		}
		k.Use(v)
		t.Run(label, f)
	}
}

// EachTier runs f once for each usable tier, as "tier=avx2", with every kernel
// at its default version for that tier.
func EachTier[T Runner[T]](t T, f func(T)) {
	t.Helper()
	for _, k := range kernel.All() {
		defer k.Use(k.Active())
	}
	host := kernel.Host()
	for _, each := range host.Tier.AndBelow() {
		for _, k := range kernel.All() {
			k.Use(k.Best(each, host.Traits))
		}
		t.Run("tier="+each.String(), f)
	}
}

// EachExtreme runs f with every setting at its least value, and then at its greatest.
func EachExtreme[T Runner[T]](t T, f func(T)) {
	t.Helper()
	defer kernel.Apply(kernel.Applied())
	for _, s := range kernel.Settings() {
		s.Set(s.Min)
	}
	t.Run("settings=least", f)
	for _, s := range kernel.Settings() {
		s.Set(s.Max)
	}
	t.Run("settings=greatest", f)
}
