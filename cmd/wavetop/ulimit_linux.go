package main

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// roomUnderUlimit returns the bytes that the process may still use under "ulimit -v" and "ulimit -d",
// which batch systems set to bound a job.
func roomUnderUlimit() uint64 {
	var mapped, data, other uint64 // in pages
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(statm), &mapped, &other, &other, &other, &other, &data) // they stay 0 on failure
	}
	room := uint64(math.MaxUint64)
	for resource, pages := range map[int]uint64{unix.RLIMIT_AS: mapped, unix.RLIMIT_DATA: data} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil {
			// Only half of what is left is counted on: these limits count address space, and Go's heap
			// keeps the addresses of memory that it has returned to the system.
			room = min(room, (limit.Cur-min(limit.Cur, pages*uint64(os.Getpagesize())))/2)
		}
	}
	const least = 16 << 20 // a budget of 0 would mean no bound
	return max(room, least)
}
