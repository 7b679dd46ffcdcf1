package machine

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFieldsOfTheFirstParagraph(t *testing.T) {
	path := filepath.Join(t.TempDir(), "info")
	if err := os.WriteFile(path, []byte("model\t: 2\nmodel name\t: A: B\nHuge:   2048 kB\n\nlater: 1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"model": "2", "model name": "A: B", "later": "", "name": ""} {
		if got := field(path, name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	for text, want := range map[string]int{field(path, "Huge"): 2 << 20, "48K\n": 48 << 10, field(path+"-missing", "Huge"): 0} {
		if got := bytesOf(text); got != want {
			t.Errorf("%q is %d bytes, want %d", text, got, want)
		}
	}
}
