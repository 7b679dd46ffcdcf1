package layout

import "unsafe"

// An Extent is bytes Lo to Hi-1 from Base on. It is only prefetched, so it may lie anywhere.
// Byte Lo is always loaded, and no more than MaxExtent bytes from there.
type Extent struct {
	Base   *byte
	Lo, Hi int
}

// MaxExtent is as far as prefetching pays: the processor follows a longer run by itself.
const MaxExtent = 1024

// ExtentOf returns bytes lo to hi-1 of s.
func ExtentOf[T uint8 | uint16 | uint64](s []T, lo, hi int) Extent {
	return Extent{(*byte)(unsafe.Pointer(unsafe.SliceData(s))), lo, hi}
}
