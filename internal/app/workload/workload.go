// Package workload gives every kernel something realistic to do, for the tuner
// and the benchmarks to time. All inputs are seeded.
//
// A workload is a function named after its kernel, which its file registers. It takes the
// shared [Data], prepares what else it needs, and returns the function for one round.
package workload

import (
	"slices"
	"strings"
)

// A Unit is what a workload's work is counted in.
type Unit string

// The units.
const (
	Queries Unit = "queries"
	Bytes   Unit = "bytes" // that the kernel reads
)

// A Workload calls one kernel the way the index does.
type Workload struct {
	Kernel string
	Unit   Unit
	// ByDensity says whether the share of ones changes the work. The other
	// workloads are meant for EvenDensity.
	ByDensity bool

	work    int // units in one round
	prepare func(*Data) roundFunc
}

// A roundFunc does n units of work. It derives its inputs from the round's number, so that
// each round reads other memory, and records its results in out, which is nil when timing.
type roundFunc func(round uint64, n int, out *digest)

var workloads []Workload

// register enters the workloads of a file, which calls it once, from init.
func register(some ...Workload) { workloads = append(workloads, some...) }

// All lists a workload for each kernel, by name.
func All() []Workload {
	return slices.SortedFunc(slices.Values(workloads), func(a, b Workload) int { return strings.Compare(a.Kernel, b.Kernel) })
}

// A Prepared is a workload that is ready to be timed, with whichever version of its kernel
// is active. Two on the same Data must not be used at the same time.
type Prepared struct {
	// Work is the number of units in one call of Do.
	Work int
	// Do runs one round, in about a millisecond or less, and does not allocate. It reads
	// other memory than the round before, even if that was another workload's on the same Data.
	Do func()
	// Digest hashes the results for a fixed input. All versions must agree on it.
	Digest func() uint64
}

// Prepare readies w for timing on d, and builds those structures of d that it is the first to need.
func (w Workload) Prepare(d *Data) Prepared {
	do := w.prepare(d)
	return Prepared{
		Work: w.work,
		Do: func() {
			d.round++
			do(d.round, w.work, nil)
		},
		Digest: func() uint64 {
			var out digest
			do(0, w.work/digestDivisor, &out)
			return uint64(out)
		},
	}
}

// A digest covers a round's work divided by this, so that emulators can afford it.
const digestDivisor = 16

// A digest is a running hash. A nil one ignores what it is given, at next to no cost.
type digest uint64

// record adds results to the hash d, unless d is nil.
func record[T int | uint16 | uint32 | uint64](d *digest, results ...T) {
	if d == nil {
		return
	}
	for _, r := range results {
		*d = (*d ^ *d>>32 ^ digest(r) + 1) * 0x9e3779b97f4a7c15
	}
}
