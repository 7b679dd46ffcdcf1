package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/bench/internal/stamp"
)

func newSuite(t *testing.T) (s *suite, stdout, stderr *strings.Builder) {
	t.Helper()
	stdout, stderr = new(strings.Builder), new(strings.Builder)
	return &suite{stamp: stamp.Stamp{Commit: "abc"}, folder: t.TempDir(), scratch: t.TempDir(), stdout: stdout, stderr: stderr}, stdout, stderr
}

func TestResumesOnlyTheSameRun(t *testing.T) {
	t.Setenv("WAVETOP_DATA", "")
	s, stdout, _ := newSuite(t)
	runs := 0
	counted := []comparison{{name: "counted", run: func(_ *suite, r *report) error {
		runs++
		r.paragraph("run %d", runs)
		return nil
	}}}
	for _, step := range []struct {
		name   string
		change func()
		runs   int
	}{
		{"the first run", func() {}, 1},
		{"the same again", func() {}, 1},
		{"another commit", func() { s.stamp.Commit = "def" }, 2},
		{"an edit", func() { s.stamp.Changes = "1" }, 3},
		{"another CPU", func() { s.stamp.CPU = "other" }, 4},
		{"the standard collections", func() { t.Setenv("WAVETOP_DATA", "there") }, 5},
		{"a collection", func() { s.named = []string{"dna"} }, 6},
		{"a quick run", func() { s.quick = true }, 7},
		{"no change", func() {}, 7},
		{"-again", func() { s.again = true }, 8},
		{"no commit", func() { s.again, s.stamp.Commit = false, stamp.Unknown }, 9},
		{"still no commit", func() {}, 10},
	} {
		step.change()
		stdout.Reset()
		if err := s.runAll(counted); err != nil {
			t.Fatal(err)
		}
		saved, err := os.ReadFile(filepath.Join(s.folder, "counted.md"))
		if err != nil || string(saved) != stdout.String() || !strings.HasSuffix(stdout.String(), fmt.Sprintf("run %d\n\n", step.runs)) {
			t.Fatalf("after %s, want run %d; printed %q, saved %q, error %v", step.name, step.runs, stdout, saved, err)
		}
	}
}

func TestGoesOnAfterMissingPeersAndFailures(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	s, _, stderr := newSuite(t)
	chosen, err := choose([]string{"start", "rank"})
	if err != nil {
		t.Fatal(err)
	}
	if err := s.runAll(chosen); err != nil {
		t.Errorf("missing peers gave %v", err)
	}
	for _, advice := range []string{"install ripgrep", "install g++ libsdsl-dev"} {
		if !strings.Contains(stderr.String(), advice) {
			t.Errorf("%q lacks %q", stderr, advice)
		}
	}
	broken := errors.New("broken")
	err = s.runAll([]comparison{
		{name: "bad", run: func(*suite, *report) error { return broken }},
		{name: "good", run: func(*suite, *report) error { return nil }},
	})
	if reports, _ := os.ReadDir(s.folder); !errors.Is(err, broken) || len(reports) != 1 || reports[0].Name() != "good.md" {
		t.Errorf("got error %v and the reports %v", err, reports)
	}
}

func TestHeadingFollowsTheText(t *testing.T) {
	s := &suite{named: []string{filepath.Join(t.TempDir(), "lines")}}
	if s.fingerprintCollections() == nil {
		t.Error("a missing collection was accepted")
	}
	headings := map[string]bool{}
	for _, text := range []string{"one\n", "two\n"} {
		if err := errors.Join(os.WriteFile(s.named[0], []byte(text), 0o600), s.fingerprintCollections()); err != nil {
			t.Fatal(err)
		}
		headings[s.heading(comparison{})], headings[s.heading(comparison{generatesInput: true})] = true, true
	}
	if len(headings) != 3 {
		t.Errorf("want a heading for each text, and one for neither; got %v", headings)
	}
}

func TestChoose(t *testing.T) {
	all, _ := choose(nil)
	if names := mapSlice(all, func(c comparison) string { return c.name }); len(names) != len(comparisons)-1 || slices.Contains(names, "scale") {
		t.Errorf("the default is %v", names)
	}
	if _, err := choose([]string{"race", "-quick"}); err == nil {
		t.Error("an unknown name was accepted")
	}
}

func TestCollections(t *testing.T) {
	s := new(suite)
	check := func(want string, published ...string) {
		t.Helper()
		if got := strings.Join(s.collections(published...), " "); got != want {
			t.Errorf("got %q for %v, want %q", got, published, want)
		}
	}
	t.Setenv("WAVETOP_DATA", "")
	check("gosrc", "pages")
	check("gosrc dna", "pages", "gosrc", "dna")
	t.Setenv("WAVETOP_DATA", "there")
	check("pages dna", "pages", "dna")
	s.named = []string{"mine"}
	check("mine", "pages", "dna")
}
