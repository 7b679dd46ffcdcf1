//go:build !amd64 || purego

package machine

import (
	"runtime"
	"strings"
)

const cpuInfo = "/proc/cpuinfo"

// CPU returns a string that identifies the model of processor, as far as the system tells.
// Profiles hold it, so its form never changes.
func CPU() string {
	parts := []string{runtime.GOARCH, "without assembly", Brand(), field(cpuInfo, "CPU implementer"), field(cpuInfo, "CPU part")}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// Brand returns the processor's name for people, or "".
func Brand() string { return field(cpuInfo, "model name") }

func cachesOfCPU() Caches { return Caches{} }
