//go:build !unix

package kerneltest

import "testing"

// guardedPages returns ordinary memory, since pages cannot be protected here. The spare
// byte keeps an empty slice at the end inside the allocation.
func guardedPages(_ testing.TB, size int) []byte { return make([]byte, size, size+1) }

func forbidWrites(testing.TB, []byte) {}
