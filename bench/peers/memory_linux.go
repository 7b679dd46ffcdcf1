package main

import (
	"fmt"
	"os"
	"syscall"
)

func peakMemory(process *os.ProcessState) string {
	return fmt.Sprintf("%.2f GiB", float64(process.SysUsage().(*syscall.Rusage).Maxrss)/(1<<20))
}
