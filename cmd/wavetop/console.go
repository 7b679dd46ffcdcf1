package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/terminal"
)

// A console is the three standard streams, and the flags that say how much to print on standard error.
type console struct {
	in io.Reader
	// out keeps its first error until Flush, so single writes go unchecked.
	out *bufio.Writer
	// status is standard error, with room for a progress line.
	status *terminal.Progress
	// screen describes standard output, and errScreen standard error.
	screen, errScreen terminal.Screen
	quiet, verbose    bool
}

func newConsole() *console {
	errScreen := terminal.Inspect(os.Stderr)
	return &console{
		in:     os.Stdin,
		out:    bufio.NewWriterSize(os.Stdout, 32<<10),
		status: terminal.NewProgress(os.Stderr, errScreen.Columns),
		screen: terminal.Inspect(os.Stdout), errScreen: errScreen,
	}
}

func (c *console) write(text []byte) { _, _ = c.out.Write(text) }

func (c *console) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.out, format, args...) }

func (c *console) printJSON(value any) error { return json.NewEncoder(c.out).Encode(value) }

// note prints a message that --quiet suppresses.
func (c *console) note(message string) {
	if !c.quiet {
		c.printStatus(c.errScreen.Paint(terminal.Faint, "wavetop: "+escape.Line(message)))
	}
}

func (c *console) warn(message string) {
	c.printStatus("wavetop: " + c.errScreen.Paint(terminal.Yellow, "warning:") + " " + escape.Line(message))
}

func (c *console) fail(err error) {
	c.printStatus(c.errScreen.Paint(terminal.Red, "wavetop:") + " " + escape.Line(err.Error()))
}

// printStatus prints a line on standard error.
func (c *console) printStatus(line string) {
	_ = c.out.Flush() // keeps the two streams in order
	_, _ = fmt.Fprintln(c.status, line)
}

// showProgress turns the progress line on until stop is called. It does nothing unless standard output and
// standard error are both terminals.
func (c *console) showProgress() (stop func()) {
	if c.screen.IsTerminal() && c.errScreen.Escapes && !c.quiet {
		c.status.Start()
	}
	return c.status.Stop
}

// plural returns a number with its noun, as in "1 shard" and "2 shards".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
