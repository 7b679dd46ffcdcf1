// Package skylake keeps two costs of Intel's Skylake and Cascade Lake out of the versions
// that they run: false dependencies, and jumps on a 32-byte boundary. Every such
// version passes through here, so an emitter need not think of either.
package skylake

import (
	"errors"
	"fmt"

	"github.com/wavetop/wavetop/gen/internal/listing"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// Runs reports whether these CPUs can run the versions of tier t.
func Runs(t tier.Tier) bool { return t <= tier.AVX512BW }

// Symbols names the versions in a family that these CPUs can run.
func Symbols(family table.Family) []string {
	var symbols []string
	for _, k := range family.Kernels {
		for _, v := range k.Versions {
			if Runs(v.Tier) {
				symbols = append(symbols, k.Symbol(v))
			}
		}
	}
	return symbols
}

// Check returns an error for each instruction of fn that has one of the costs.
func Check(fn listing.Function) error {
	var faults []error
	report := func(in listing.Instruction, fault string) {
		faults = append(faults, fmt.Errorf("%s, line %d: %s %s", fn.Name, in.Line, in, fault))
	}
	for _, in := range falseDependencies(fn) {
		report(in, "waits for the old value of its destination")
	}
	for _, j := range jumpsOnBoundaries(fn, 0) {
		report(fn.Instructions[j.last], "is in a loop, and crosses or ends on a 32-byte boundary")
	}
	return errors.Join(faults...)
}
