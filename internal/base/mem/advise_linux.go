package mem

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// Smaller arrays are not worth a system call.
const minAdvised = 2 << 20

func adviseHugePages(b []byte) { advise(b, unix.MADV_HUGEPAGE) }

func discardPages(b []byte) { advise(b, unix.MADV_DONTNEED) }

// advise calls madvise on the pages that lie wholly in b. The two at its ends may also
// hold other objects.
func advise(b []byte, advice int) {
	if len(b) < minAdvised {
		return
	}
	page := unix.Getpagesize()
	b = b[-uintptr(unsafe.Pointer(&b[0]))%uintptr(page):]
	_ = unix.Madvise(b[:len(b)/page*page], advice) // refusal costs speed or memory, never an answer
}
