// Package mem allocates the large arrays of an index and of its construction.
package mem

import (
	"context"
	"unsafe"
)

// Integer lists the element types of those arrays.
type Integer interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32
}

// Alignment is two cache lines, the largest unit that a kernel reads.
const Alignment = 128

// Make returns n zeroed elements that start at a multiple of Alignment. A large
// array asks for huge pages, since it will be read at random.
func Make[T Integer](n int) []T {
	size := int(unsafe.Sizeof(T(0)))
	s := make([]T, n+Alignment/size)
	skip := int(-uintptr(unsafe.Pointer(&s[0]))%Alignment) / size
	s = s[skip : skip+n : skip+n]
	adviseHugePages(Bytes(s))
	return s
}

// MakeContext is Make for an array so large that clearing it may take seconds. If ctx is
// cancelled it returns the error at once, and leaves the allocation to finish unused.
func MakeContext[T Integer](ctx context.Context, n int) ([]T, error) {
	if n < 1<<20 {
		return Make[T](n), ctx.Err()
	}
	made := make(chan []T, 1)
	go func() { made <- Make[T](n) }()
	select {
	case s := <-made:
		return s, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Release returns the pages of a large s to the system, on Linux, without waiting for the
// garbage collector. The slice stays safe to use, but its contents are undefined.
func Release[T Integer](s []T) { discardPages(Bytes(s)) }

// Bytes views s as bytes, in the machine's order.
func Bytes[T Integer](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(T(0))))
}
