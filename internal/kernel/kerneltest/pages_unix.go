//go:build unix

package kerneltest

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// guardedPages maps size bytes between two unreadable pages.
func guardedPages(tb testing.TB, size int) []byte {
	tb.Helper()
	page := os.Getpagesize()
	all, err := unix.Mmap(-1, 0, page+size+page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	must(tb, err)
	tb.Cleanup(func() { must(tb, unix.Munmap(all)) })
	inner := all[page : page+size]
	must(tb, unix.Mprotect(inner, unix.PROT_READ|unix.PROT_WRITE))
	return inner
}

func forbidWrites(tb testing.TB, pages []byte) {
	tb.Helper()
	must(tb, unix.Mprotect(pages, unix.PROT_READ))
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatalf("guard pages: %v", err)
	}
}
