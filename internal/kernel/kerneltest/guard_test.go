//go:build unix

package kerneltest

import (
	"runtime/debug"
	"slices"
	"testing"
	"unsafe"
)

func faults(access func()) (faulted bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { faulted = recover() != nil }()
	access()
	return false
}

var sink uint32

func TestStrayAccessesFault(t *testing.T) {
	values := []uint32{1, 2, 3}
	for edge, outside := range map[Edge]int{Start: -1, End: len(values)} {
		readOnly, writable := ReadOnly(t, values, edge), Writable(t, values, edge)
		for _, s := range [][]uint32{readOnly, writable} {
			if !slices.Equal(s, values) {
				t.Errorf("%s: the copy is %v", edge, s)
			}
			if !faults(func() { sink = *(*uint32)(unsafe.Add(unsafe.Pointer(&s[0]), 4*outside)) }) {
				t.Errorf("%s: element %d can be read", edge, outside)
			}
		}
		if !faults(func() { readOnly[1] = 0 }) || faults(func() { writable[1] = 0 }) {
			t.Errorf("%s: the wrong copy can be written", edge)
		}
	}
}
