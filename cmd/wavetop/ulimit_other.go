//go:build !linux

package main

import "math"

// roomUnderUlimit returns no bound, since the limits are read only on Linux.
func roomUnderUlimit() uint64 { return math.MaxUint64 }
