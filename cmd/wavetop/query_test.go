package main

import (
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

func TestPatternInALegacyEncoding(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("arguments are Unicode")
	}
	said, _ := exec.CommandContext(t.Context(), "wavetop", "count", "query_test.go", "caf\xe9").CombinedOutput()
	if !strings.Contains(string(said), "the pattern is not valid UTF-8") {
		t.Errorf("said %q", said)
	}
}
