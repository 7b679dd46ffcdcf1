//go:build !amd64 || purego

package tier

import "runtime"

// Host describes this machine. A build without assembly can use no feature.
func Host() CPU { return CPU{OS: runtime.GOOS} }
