package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestIndexCutWhileInUse(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be cut")
	}
	path := filepath.Join(t.TempDir(), "x.wtop")
	if err := exec.CommandContext(t.Context(), "wavetop", "index", "source_test.go", "-o", path).Run(); err != nil {
		t.Fatal(err)
	}
	c := newConsole()
	err := c.withSources(t.Context(), []string{path}, sourceFlags{}, false, func(docs *collection) error {
		if err := os.Truncate(path, 0); err != nil {
			return err
		}
		docs.Count([]byte("path"))
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "while it was in use") {
		t.Errorf("ended with %v", err)
	}
}
