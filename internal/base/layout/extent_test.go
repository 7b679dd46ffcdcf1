package layout_test

import (
	"testing"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
)

func TestExtentOfCountsBytesFromTheFirstElement(t *testing.T) {
	words := make([]uint64, 4)
	want := layout.Extent{Base: (*byte)(unsafe.Pointer(&words[1])), Lo: 3, Hi: 1000}
	if got := layout.ExtentOf(words[1:], 3, 1000); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := layout.ExtentOf([]byte(nil), 0, 1); got.Base != nil {
		t.Errorf("a nil slice gave %v", got)
	}
}
