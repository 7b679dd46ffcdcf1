package profile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// Opening the pipe would hang this test.
func TestPipesAndDevicesAreNotOpened(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{pipe, os.DevNull} {
		if _, err := Read(path); err == nil || err.Error() != "it is not a regular file" {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
