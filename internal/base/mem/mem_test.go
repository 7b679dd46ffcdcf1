package mem

import (
	"slices"
	"testing"
	"unsafe"
)

func TestMakeAligns(t *testing.T) {
	for n := 1; n < 300; n++ {
		s := Make[uint16](n)
		if at := uintptr(unsafe.Pointer(&s[0])); len(s) != n || at%Alignment != 0 {
			t.Fatalf("Make(%d): %d elements at %#x", n, len(s), at)
		}
	}
}

func TestReleaseSparesNeighbours(t *testing.T) {
	s := slices.Repeat([]byte{1}, 8<<20)
	const margin = 100
	Release(s[margin : len(s)-margin])
	if slices.Contains(s[:margin], 0) || slices.Contains(s[len(s)-margin:], 0) {
		t.Fatal("bytes outside the released slice were cleared")
	}
}
