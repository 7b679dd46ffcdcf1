package measure

import (
	"bytes"
	"fmt"
	"os"
	"runtime/debug"
)

// A Cost is what a piece of work took.
type Cost struct {
	Seconds float64
	// Memory is how far it raised the resident memory at its peak, in bytes, or 0 outside Linux.
	Memory int
}

// CostOf calls f and returns its cost and its error. It resets the process's peak of resident memory first.
func CostOf(f func() error) (cost Cost, err error) {
	debug.FreeOSMemory()
	resettable := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) == nil
	before := peakResident()
	cost.Seconds = Nanos(func() { err = f() }) / 1e9
	if resettable {
		cost.Memory = peakResident() - before
	}
	return cost, err
}

// peakResident returns the most bytes that the process has had resident, or 0 if the system does not tell.
func peakResident() int {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kib int
	_, _ = fmt.Sscan(string(rest), &kib) // on failure it stays 0
	return kib << 10
}
