// Package process runs the programs that the benchmarks call.
package process

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
)

// Output runs cmd and returns its standard output. An error holds the command line and what the
// program wrote to standard error.
func Output(cmd *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%q: %w %s", cmd.Args, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}

// Line runs a program and returns its standard output without the white space around it.
func Line(program string, args ...string) (string, error) {
	out, err := Output(exec.Command(program, args...))
	return strings.TrimSpace(out), err
}
