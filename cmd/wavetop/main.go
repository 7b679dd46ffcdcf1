// Command wavetop finds the documents in which a substring occurs most often.
// Run "wavetop --help", or see docs/cli.md.
package main

import (
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
)

// Exit statuses, as in grep.
const (
	exitOK = iota
	exitNoHits
	exitError
	exitInterrupted = 128 + int(syscall.SIGINT)
)

// errNoHits ends a query that worked and found nothing.
var errNoHits = errors.New("no hits")

func main() {
	// A closed pipe then shows as an error from Write, and "wavetop list | head" succeeds.
	signal.Ignore(syscall.SIGPIPE)
	os.Exit(newConsole().run(os.Args[1:]))
}

// run carries out a command line and returns the exit status.
func (c *console) run(args []string) int {
	err := execute(newRoot(c), args)
	if flushErr := c.out.Flush(); flushErr != nil {
		err = flushErr
	}
	switch {
	case err == nil, isClosedPipe(err):
		return exitOK
	case errors.Is(err, errNoHits):
		return exitNoHits
	}
	c.fail(err)
	if errors.Is(err, errInterrupted) {
		return exitInterrupted
	}
	return exitError
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}
