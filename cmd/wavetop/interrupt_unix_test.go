//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
)

// signalBuild sends a signal to a build that a shell starts after prelude. It returns how
// the build ended, and the files that it left.
func signalBuild(t *testing.T, prelude string, s syscall.Signal) (syscall.WaitStatus, []os.DirEntry) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", prelude+"exec wavetop index - --format lines -o x.wtop")
	cmd.Dir = t.TempDir()
	in, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	// This is more than a pipe holds, so the build is under way when it returns.
	lines := strings.Repeat("a line of text\n", 30_000)
	_, _ = io.WriteString(in, lines)
	if _ = cmd.Process.Signal(s); prelude != "" {
		_, _ = io.WriteString(in, lines)
		_ = in.Close()
	}
	_ = cmd.Wait()
	left, _ := os.ReadDir(cmd.Dir)
	return cmd.ProcessState.Sys().(syscall.WaitStatus), left
}

func TestBuildEndsByItsSignalAndLeavesNothing(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		// A signal that this process handles is not ignored in its children, whoever started the test.
		handled := make(chan os.Signal, 1)
		signal.Notify(handled, s)
		if status, left := signalBuild(t, "", s); status.Signal() != s || len(left) > 0 {
			t.Errorf("%v gave the status %#x, leaving %v", s, status, left)
		}
		signal.Stop(handled)
	}
}

func TestIgnoredSignalStaysIgnored(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGHUP} {
		if status, left := signalBuild(t, "trap '' INT HUP; ", s); status != 0 || len(left) != 1 {
			t.Errorf("%v gave the status %#x, leaving %v", s, status, left)
		}
	}
}
