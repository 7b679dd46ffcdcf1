package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

// The script tests cannot hold a pipe open, or close one early.
func TestConversationThroughPipes(t *testing.T) {
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), "wavetop", "count", "-q", "pipe_test.go", "-f", "-")
	cmd.Stderr = &complaints
	questions, errIn := cmd.StdinPipe()
	answers, errOut := cmd.StdoutPipe()
	if errIn != nil || errOut != nil {
		t.Fatal(errIn, errOut)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(answers)
	for question, want := range map[string]string{"only here\n": "\t1\n", "no" + "where\n": "\t0\n"} {
		_, _ = io.WriteString(questions, question)
		if got, err := lines.ReadString('\n'); !strings.HasSuffix(got, want) {
			t.Errorf("asked %q, got %q, %v", question, got, err)
		}
	}
	// With nobody listening, the next answer ends the command, though its input is still open.
	_ = answers.Close()
	_, _ = io.WriteString(questions, "a\n")
	if err := cmd.Wait(); err != nil || complaints.Len() > 0 {
		t.Errorf("ended with %v and said %q", err, complaints.String())
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	cmd := exec.CommandContext(t.Context(), "wavetop", "index", "-", "--format", "lines", "-o", "x.wtop")
	cmd.Dir = t.TempDir()
	in, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// This is more than a pipe holds, so the build is under way when it returns. The pipe stays open.
	_, _ = io.WriteString(in, strings.Repeat("a line of text\n", 100_000))
	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
	if left, _ := os.ReadDir(cmd.Dir); len(left) > 0 || cmd.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("%v, leaving %v", cmd.ProcessState, left)
	}
}
