//go:build !linux

package main

import "math"

func roomUnderUlimit() uint64 { return math.MaxUint64 }
