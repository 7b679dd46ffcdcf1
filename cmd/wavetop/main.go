// Command wavetop finds the documents in which a substring occurs most often. Run "wavetop --help", or see
// docs/cli.md.
//
// Each subcommand has a file of its name, and root.go lists them. They share these parts:
//
//	console.go       standard output, and notes, warnings and progress on standard error
//	source.go        the SOURCE arguments: open saved indexes, and build others in memory
//	collection.go    those indexes as one; origins.go tells records of one name apart
//	build.go         input to documents to an index, within the budget of memory.go
//	query.go         the patterns of top, list and count; pattern_file.go reads those of -f
//	hits.go          their hits as plain text or JSON; table.go lays them out for a terminal
//	snippet.go       the occurrences in a hit; vimgrep.go prints them for an editor
//	hints.go         why a pattern has no hits
//	names.go         the documents that cat and remove are asked for
//	rewrite.go       what merge, remove and compact have in common
//	output_file.go   the checks that keep -o from destroying a file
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
)

// errNoHits ends a query that worked and found nothing.
var errNoHits = errors.New("no hits")

func main() {
	// With SIGPIPE ignored, a closed pipe is an error from Write, so "wavetop list | head" can exit with
	// 0.
	signal.Ignore(syscall.SIGPIPE)
	os.Exit(newConsole().run(os.Args[1:]))
}

// run carries out a command line and returns the exit status.
func (c *console) run(args []string) int {
	err := execute(newRootCommand(c), args)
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
	if stop := (interruption{}); errors.As(err, &stop) {
		return stop.raise()
	}
	return exitError
}

// isClosedPipe reports whether err says that the reader of standard output has gone.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows' ERROR_BROKEN_PIPE and ERROR_NO_DATA
	if runtime.GOOS == "windows" {
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}
