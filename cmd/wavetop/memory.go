package main

import (
	"errors"
	"math"
	"runtime/debug"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/docker/go-units"
	"github.com/spf13/pflag"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A memoryFlag is the value of --memory in bytes, or 0 if it was not given.
type memoryFlag int64

func (m *memoryFlag) Type() string { return "SIZE" }

func (m *memoryFlag) String() string {
	if *m == 0 {
		return ""
	}
	return units.BytesSize(float64(*m))
}

func (m *memoryFlag) Set(text string) error {
	size, err := units.RAMInBytes(text)
	if err != nil || size < units.MiB {
		return errors.New("give a size of at least 1M, such as 500M or 4G")
	}
	*m = memoryFlag(size)
	return nil
}

func (m *memoryFlag) addTo(flags *pflag.FlagSet) {
	flags.Var(m, "memory", "build within this much memory, as in 4G (default two thirds of what there is)")
}

// setLimit sets the garbage collector's memory limit from the flag, or from its default of two thirds of
// the available memory. It returns the bytes that a build may use.
func (m memoryFlag) setLimit() int64 {
	budget := int64(m)
	if budget == 0 {
		budget = availableMemory() / 3 * 2
	}
	budget = min(budget, math.MaxInt/4*3) // a 32-bit process runs out of addresses first
	// The program, its stacks and the readers' buffers need room too.
	reserve := min(max(100*units.MiB, budget/10), budget/2)
	debug.SetMemoryLimit(max(budget-reserve/2, 32*units.MiB))
	mem.SetCollector(debug.FreeOSMemory) // or the garbage of one shard would count against the next
	return budget - reserve
}

// availableMemory returns the machine's memory in bytes, or less if a cgroup or a ulimit bounds the
// process.
func availableMemory() int64 {
	least := min(math.MaxInt64, roomUnderUlimit())
	for _, ask := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if size, err := ask(); err == nil {
			least = min(least, size)
		}
	}
	return int64(least)
}
