//go:build !unix

package kerneltest

import "testing"

// The spare byte keeps an empty slice at the end inside the allocation.
func fencedPages(_ testing.TB, size int) []byte { return make([]byte, size, size+1) }

func forbidWrites(testing.TB, []byte) {}
