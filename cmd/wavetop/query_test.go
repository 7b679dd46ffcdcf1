package main

import (
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/topk"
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

func TestTooManyPatterns(t *testing.T) {
	q := query{searchFlags: searchFlags{several: make([]string, topk.MaxPatterns)}}
	if err := q.checkSearchFlags(); err != nil {
		t.Error(err)
	}
	q.not = []string{"one more"}
	if err := q.checkSearchFlags(); err == nil || !strings.Contains(err.Error(), "the limit") {
		t.Errorf("the error is %v", err)
	}
}
