//go:build !race

// The race detector makes pools drop what they are given.

package normal

import "testing"

func TestPatternsDoNotAllocate(t *testing.T) {
	dst := make([]byte, 0, 64)
	for _, pattern := range []string{"Sync.Mutex\r\n", "Café", "中文", "க\u0bbe"} {
		text := []byte(pattern)
		if n := testing.AllocsPerRun(200, func() { All.Append(dst, text) }); n != 0 {
			t.Errorf("%q: %v allocations", pattern, n)
		}
	}
}
