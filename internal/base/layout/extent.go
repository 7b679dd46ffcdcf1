package layout

import "unsafe"

// An Extent is memory to prefetch: bytes Lo to Hi-1, counted from Base. It is never read, so
// it may lie anywhere. Byte Lo is always prefetched, and at most MaxExtent bytes from there.
type Extent struct {
	Base   *byte
	Lo, Hi int
}

// MaxExtent is as far as prefetching pays: the processor detects a longer scan by itself.
const MaxExtent = 1024

// ExtentOf returns bytes lo to hi-1 of s. Those count bytes, not elements.
func ExtentOf[T uint8 | uint16 | uint64](s []T, lo, hi int) Extent {
	return Extent{(*byte)(unsafe.Pointer(unsafe.SliceData(s))), lo, hi}
}
