// Package machine describes the computer that the program runs on.
package machine

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Caches are the bytes that one core can use at each level, or 0 where that is unknown.
type Caches struct {
	L1 int `json:"l1_bytes"`
	L2 int `json:"l2_bytes"`
	L3 int `json:"l3_bytes"`
}

// CacheSizes asks the processor, and Linux for any level that the processor does not give.
func CacheSizes() Caches {
	listed := func(index int) int {
		text, _ := os.ReadFile(fmt.Sprintf("/sys/devices/system/cpu/cpu0/cache/index%d/size", index))
		return bytesOf(string(text))
	}
	own := cachesOfCPU()
	// Linux lists the instruction cache at index 1.
	return Caches{cmp.Or(own.L1, listed(0)), cmp.Or(own.L2, listed(2)), cmp.Or(own.L3, listed(3))}
}

// HugePages returns Linux's mode for transparent huge pages: always, madvise or
// never. On other systems it is "unsupported".
func HugePages() string {
	modes, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	_, rest, _ := strings.Cut(string(modes), "[")
	if mode, _, found := strings.Cut(rest, "]"); found {
		return mode
	}
	return "unsupported"
}

// BytesOnHugePages returns how much of this process's memory is on huge pages, as far as the system tells.
func BytesOnHugePages() int { return bytesOf(field("/proc/self/smaps_rollup", "AnonHugePages")) }

// field returns the value of a "name: value" line in the first paragraph of a file, or "".
func field(path, name string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	for lines := bufio.NewScanner(file); lines.Scan() && lines.Text() != ""; {
		if key, value, _ := strings.Cut(lines.Text(), ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// bytesOf converts a size as Linux writes it, "48K" or "2048 kB", and gives 0 for anything else.
func bytesOf(kibibytes string) int {
	n, _ := strconv.Atoi(strings.TrimRight(kibibytes, " kKB\n"))
	return n << 10
}
