package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

var errNoRipgrep = errors.New("this needs ripgrep; on Debian or Ubuntu run: sudo apt-get install ripgrep")

func startUp(s *session, r *report) error {
	if _, err := exec.LookPath("rg"); err != nil {
		return errNoRipgrep
	}
	return s.eachSite(func(at site, c *corpus.Collection) error {
		// ripgrep takes only patterns of UTF-8 within a line.
		patterns := slices.DeleteFunc(c.Patterns(8, pick(s, 60, 20)), func(pattern []byte) bool {
			return slices.ContainsFunc(pattern, func(b byte) bool { return b < ' ' || b > '~' })
		})
		if len(patterns) == 0 {
			return fmt.Errorf("%q has too little ASCII text", c.Name)
		}
		s.progress("%s: indexing", c.Name)
		for doc, d := range c.Docs {
			if err := at.write(doc, d.Text); err != nil {
				return err
			}
		}
		if _, err := output(at.indexCommand()); err != nil {
			return err
		}
		s.progress("%s: asking", c.Name)
		t, err := at.timeProcesses(patterns)
		if err == nil {
			r.table(fmt.Sprintf("Whole processes on %s, over %d patterns, with the files in the page cache. The targets are over 1 with checks, and 10 without.",
				plain(c.Name), len(patterns)), t)
		}
		return err
	})
}

func (s site) timeProcesses(patterns [][]byte) (*table, error) {
	empty := filepath.Join(s.dir, "empty")
	if err := errors.Join(os.WriteFile(empty+".go", []byte("package main\nfunc main() {}\n"), 0o600), goBuild(empty+".exe", empty+".go")); err != nil {
		return nil, err
	}
	runners := []struct {
		name   string
		args   []string
		millis []float64
	}{
		{name: "`rg --count-matches -F` on the files", args: []string{"rg", "--count-matches", "-F", s.files, "-e"}},
		{name: "`wavetop top`", args: []string{s.wavetop, "top", s.index, "--"}},
		{name: "`wavetop top --no-verify`", args: []string{s.wavetop, "top", "--no-verify", s.index, "--"}},
		{name: "`wavetop --version`", args: []string{s.wavetop, "--version", "--"}},
		{name: "an empty Go program", args: []string{empty + ".exe"}},
	}
	for _, pattern := range patterns {
		for i := range runners {
			var err error
			r := &runners[i]
			cmd := exec.Command(r.args[0], append(r.args[1:], string(pattern))...)
			if r.millis = append(r.millis, nanosOf(func() { _, err = output(cmd) })/1e6); err != nil {
				return nil, err
			}
		}
	}
	t := newTable("", "median ms", "times as fast")
	for _, r := range runners {
		t.row(r.name, figure(median(r.millis)), figure(median(runners[0].millis)/median(r.millis)))
	}
	return t, nil
}
