// Package table is the one list of kernel versions. The assembly, its stubs, the
// dispatch and the run-time table that tests and benchmarks walk all come from it.
package table

import (
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// A Family is a group of kernels that share their generated files.
type Family struct {
	Name    string
	Kernels []Kernel
}

// A Kernel takes its name and its signature from its twin in package fallback.
type Kernel struct {
	Name string
	// Versions are listed from the lowest tier to the highest. A CPU gets the last one
	// whose tier and needs it meets.
	Versions []Version
	// SingleQuery is for a kernel that answers one query, and so returns too soon to
	// hold up the garbage collector. Its dispatch is a jump in assembly instead of a
	// switch in Go, which saves a call.
	SingleQuery bool
}

// A Version is one implementation in assembly.
type Version struct {
	Tier    tier.Tier
	Variant string      // tells the versions of one tier apart, such as "PDEP"; may be empty
	Needs   tier.Traits // what a CPU must do quickly for this version to be its default
	Emit    func()      // writes the body, RET included
}

// Name is what reports call v, such as "avx2-pdep".
func (v Version) Name() string {
	if v.Variant == "" {
		return v.Tier.String()
	}
	return v.Tier.String() + "-" + strings.ToLower(v.Variant)
}

// Symbol is the name of v's function in package asm.
func (k Kernel) Symbol(v Version) string {
	return k.Name + strings.ToUpper(v.Tier.String()) + v.Variant
}

var families []Family

// Add enters a family. Its file calls Add once, from init.
func Add(family string, kernels ...Kernel) {
	families = append(families, Family{family, kernels})
}

// Families returns the table.
func Families() []Family { return slices.Clone(families) }
