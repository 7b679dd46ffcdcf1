//go:build !amd64 || purego

package machine

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

const cpuInfo = "/proc/cpuinfo"

// CPU tells models of processor apart, as far as the system does. Profiles hold
// it, so its form never changes.
func CPU() string {
	parts := []string{runtime.GOARCH, "without assembly", Brand(), field(cpuInfo, "CPU implementer"), field(cpuInfo, "CPU part")}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// Brand returns the processor's name for people, or "".
func Brand() string { return field(cpuInfo, "model name") }

// CacheSizes asks Linux, which lists the first level's instruction cache as index 1.
func CacheSizes() Caches {
	size := func(index int) int {
		text, _ := os.ReadFile(fmt.Sprintf("/sys/devices/system/cpu/cpu0/cache/index%d/size", index))
		return bytesOf(string(text))
	}
	return Caches{size(0), size(2), size(3)}
}
