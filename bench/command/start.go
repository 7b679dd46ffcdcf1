package main

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"time"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

func (s site) start(c *corpus.Collection) error {
	if _, err := exec.LookPath("rg"); err != nil {
		return errors.New("this needs ripgrep; on Debian or Ubuntu run: sudo apt-get install ripgrep")
	}
	for doc, d := range c.Docs {
		if err := s.write(doc, d.Text); err != nil {
			return err
		}
	}
	if _, err := output(s.indexCommand()); err != nil {
		return err
	}
	// ripgrep takes only patterns of UTF-8 within a line.
	patterns := slices.DeleteFunc(c.Patterns(8, 60), func(pattern []byte) bool {
		return slices.ContainsFunc(pattern, func(b byte) bool { return b < ' ' || b > '~' })
	})
	if len(patterns) == 0 {
		return errors.New("the collection has too little ASCII text")
	}
	runners := []struct {
		name   string
		args   []string
		millis []float64
	}{
		{name: "rg --count-matches -F", args: []string{"rg", "--count-matches", "-F", s.files, "-e"}},
		{name: "wavetop top", args: []string{s.wavetop, "top", s.index, "--"}},
		{name: "wavetop top --no-verify", args: []string{s.wavetop, "top", "--no-verify", s.index, "--"}},
		{name: "wavetop --version", args: []string{s.wavetop, "--version", "--"}}, // process start alone
	}
	for _, pattern := range patterns {
		for i := range runners {
			r, start := &runners[i], time.Now()
			if _, err := output(exec.Command(r.args[0], append(r.args[1:], string(pattern))...)); err != nil {
				return err
			}
			r.millis = append(r.millis, time.Since(start).Seconds()*1e3)
		}
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	for _, r := range runners {
		fmt.Printf("%-24s %6.1f ms %5.1f×  (median of %d patterns)\n", r.name, median(r.millis), median(runners[0].millis)/median(r.millis), len(patterns))
	}
	return nil
}
