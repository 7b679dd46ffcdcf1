package main

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestUlimitBoundsMemory(t *testing.T) {
	var old unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_DATA, &old); err != nil {
		t.Fatal(err)
	}
	lower := unix.Rlimit{Cur: min(old.Cur, 1<<46), Max: old.Max}
	if err := unix.Setrlimit(unix.RLIMIT_DATA, &lower); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Setrlimit(unix.RLIMIT_DATA, &old) }()
	var now unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_DATA, &now); err != nil || now != lower {
		t.Skip("the limit was not set, as under an emulator")
	}
	if room := roomUnderUlimit(); room > lower.Cur/2 {
		t.Errorf("%d bytes of room under a limit of %d", room, lower.Cur)
	}
}
