package stamp

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/process"
)

func TestDescribeTellsCommitsAndChangesApart(t *testing.T) {
	root := t.TempDir()
	git := func(args ...string) string {
		t.Helper()
		out, err := process.Line("git", append([]string{"-C", root, "-c", "user.name=a", "-c", "user.email=a@example.com", "-c", "commit.gpgsign=false"}, args...)...)
		if err != nil {
			t.Skipf("git %v: %v", args, err)
		}
		return out
	}
	write := func(text string) {
		t.Helper()
		if err := os.WriteFile(filepath.Join(root, "file"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if commit, _ := describe(root); commit != Unknown {
		t.Errorf("a plain folder is at commit %q", commit)
	}
	git("init")
	write("one")
	git("add", ".")
	git("commit", "-m", "one")
	if commit, changes := describe(root); len(commit) != 12 || !strings.HasPrefix(git("rev-parse", "HEAD"), commit) || changes != "" {
		t.Errorf("a clean tree is at %q with changes %q", commit, changes)
	}
	write("two")
	_, first := describe(root)
	write("three")
	if _, second := describe(root); first == "" || second == "" || first == second {
		t.Errorf("two edits have the digests %q and %q", first, second)
	}
	inner := filepath.Join(root, "unpacked")
	if err := os.Mkdir(inner, 0o750); err != nil {
		t.Fatal(err)
	}
	if commit, _ := describe(inner); commit != Unknown {
		t.Errorf("a folder inside another repository is at commit %q", commit)
	}
}
