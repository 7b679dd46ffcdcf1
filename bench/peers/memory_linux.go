package main

import (
	"fmt"
	"os"
	"syscall"
)

// peakMemory formats the peak resident memory of a process that has ended.
func peakMemory(state *os.ProcessState) string {
	return fmt.Sprintf("%.2f GiB", float64(state.SysUsage().(*syscall.Rusage).Maxrss)/(1<<20))
}
