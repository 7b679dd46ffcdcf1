package kerneltest

import (
	"os"
	"testing"
	"unsafe"
)

// An Edge is the end of a slice that touches an unreadable page.
type Edge string

// The two edges.
const (
	Start Edge = "start"
	End   Edge = "end"
)

// Edges lists both, for a test to range over.
var Edges = [...]Edge{Start, End}

// ReadOnly returns a copy of s that cannot be written, with an unreadable page
// at the given edge. It lasts until the test ends. T must hold no pointers.
// Where the system cannot protect pages, the copy is an ordinary one.
func ReadOnly[T any](tb testing.TB, s []T, edge Edge) []T {
	tb.Helper()
	guarded, pages := guardedCopy(tb, s, edge)
	forbidWrites(tb, pages)
	return guarded
}

// Writable is like ReadOnly, but the copy can be written. It is for a kernel's output.
func Writable[T any](tb testing.TB, s []T, edge Edge) []T {
	tb.Helper()
	guarded, _ := guardedCopy(tb, s, edge)
	return guarded
}

// guardedCopy copies s to one edge of new pages that lie between two unreadable ones.
func guardedCopy[T any](tb testing.TB, s []T, edge Edge) (guarded []T, pages []byte) {
	tb.Helper()
	size, page := len(s)*int(unsafe.Sizeof(s[0])), os.Getpagesize()
	pages = guardedPages(tb, max(page, (size+page-1)/page*page))
	start := unsafe.Pointer(&pages[0])
	if edge == End {
		start = unsafe.Add(start, len(pages)-size)
	}
	guarded = unsafe.Slice((*T)(start), len(s))
	copy(guarded, s)
	return guarded, pages
}
