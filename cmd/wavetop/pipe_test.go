package main

import (
	"bufio"
	"io"
	"os/exec"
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
