package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/bench/internal/process"
)

var errNoRipgrep = errors.New("this needs ripgrep; on Debian or Ubuntu run: sudo apt-get install ripgrep")

// runStart times one query from the command line, start-up included, beside ripgrep on the same files.
func runStart(s *suite, r *report) error {
	if _, err := exec.LookPath("rg"); err != nil {
		return errNoRipgrep
	}
	return s.eachWorkFolder(func(folder workFolder, c *corpus.Collection) error {
		// ripgrep takes only patterns of UTF-8 within a line.
		patterns := slices.DeleteFunc(c.Patterns(8, fullOrQuick(s, 60, 20)), func(pattern []byte) bool {
			return slices.ContainsFunc(pattern, func(b byte) bool { return b < ' ' || b > '~' })
		})
		if len(patterns) == 0 {
			return fmt.Errorf("%q has too little ASCII text", c.Name)
		}
		s.progress("%s: indexing", c.Name)
		for doc, d := range c.Docs {
			if err := folder.write(doc, d.Text); err != nil {
				return err
			}
		}
		if _, err := process.Output(folder.indexCommand()); err != nil {
			return err
		}
		s.progress("%s: asking", c.Name)
		t, err := folder.timeProcesses(patterns)
		if err == nil {
			r.table(fmt.Sprintf("Whole processes on %s, over %d patterns, with the files in the page cache. The targets are over 1 with checks, and 10 without.",
				markdown.Escape(c.Name), len(patterns)), t)
		}
		return err
	})
}

// timeProcesses runs each program once for each pattern, in turns, and returns a table of the median
// times.
func (w workFolder) timeProcesses(patterns [][]byte) (*markdown.Table, error) {
	empty := filepath.Join(w.dir, "empty")
	if err := errors.Join(os.WriteFile(empty+".go", []byte("package main\nfunc main() {}\n"), 0o600), goBuild(empty+".exe", empty+".go")); err != nil {
		return nil, err
	}
	programs := []struct {
		name   string
		args   []string
		millis measure.Sample
	}{
		{name: "`rg --count-matches -F` on the files", args: []string{"rg", "--count-matches", "-F", w.files, "-e"}},
		{name: "`wavetop top`", args: []string{w.wavetop, "top", w.index, "--"}},
		{name: "`wavetop top --no-verify`", args: []string{w.wavetop, "top", "--no-verify", w.index, "--"}},
		{name: "`wavetop --version`", args: []string{w.wavetop, "--version", "--"}},
		{name: "an empty Go program", args: []string{empty + ".exe"}},
	}
	for _, pattern := range patterns {
		for i := range programs {
			var err error
			r := &programs[i]
			cmd := exec.Command(r.args[0], append(r.args[1:], string(pattern))...)
			if r.millis = append(r.millis, measure.Nanos(func() { _, err = process.Output(cmd) })/1e6); err != nil {
				return nil, err
			}
		}
	}
	t := markdown.NewTable("", "median ms", "times as fast")
	for _, r := range programs {
		t.AddRow(r.name, withSpread(r.millis), withSpread(programs[0].millis.Over(r.millis)))
	}
	return t, nil
}
