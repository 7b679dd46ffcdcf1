package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/stamp"
	"github.com/wavetop/wavetop/internal/app/escape"
)

// A suite is one run of the command: its flags, and where its output goes.
type suite struct {
	quick, again bool
	named        []string // the collections of -collection
	fingerprint  string   // a hash of their text
	copies       int
	rounds       int    // of a Go benchmark
	benchtime    string // likewise
	stamp        stamp.Stamp

	sets map[string]*indexSet // by collection, while comparisons that share them follow each other

	folder, scratch string    // for the reports, and for temporary files
	stdout, stderr  io.Writer // for reports and for progress

	started time.Time
	current string // the comparison under way
}

// fullOrQuick returns quick if -quick was given, and otherwise full.
func fullOrQuick[T any](s *suite, full, quick T) T {
	if s.quick {
		return quick
	}
	return full
}

// progress prints a line. Nothing redraws it, since that would disturb the timings.
func (s *suite) progress(format string, args ...any) {
	seconds := int(time.Since(s.started).Seconds())
	fmt.Fprintf(s.stderr, "%2d:%02d %s: %s\n", seconds/60, seconds%60, s.current, escape.Line(fmt.Sprintf(format, args...)))
}

// runAll runs the comparisons, and goes on after one fails. One whose peer is not installed is skipped
// with a message, and is no failure.
func (s *suite) runAll(chosen []comparison) error {
	if err := os.MkdirAll(s.folder, 0o750); err != nil {
		return err
	}
	var failures []error
	var skipped []string
	for i, c := range chosen {
		s.current = fmt.Sprintf("%s (%d/%d)", c.name, i+1, len(chosen))
		switch err := s.run(c); {
		case errors.Is(err, cpp.ErrMissing), errors.Is(err, errNoRipgrep):
			s.progress("skipped")
			skipped = append(skipped, fmt.Sprintf("Skipped %s: %v\n", c.name, err))
		case err != nil:
			s.progress("failed: %v", err)
			failures = append(failures, fmt.Errorf("%s: %w", c.name, err))
		}
	}
	fmt.Fprintf(s.stderr, "%sThe reports are in %s\n", strings.Join(skipped, ""), escape.Line(s.folder))
	return errors.Join(failures...)
}

// run prints a comparison's report. It reuses a saved one that has the same heading, and otherwise
// measures and saves it.
func (s *suite) run(c comparison) error {
	path, heading := filepath.Join(s.folder, c.name+".md"), s.heading(c)
	text, err := os.ReadFile(path)
	if err == nil && strings.HasPrefix(string(text), heading) && !s.again && s.stamp.Commit != stamp.Unknown {
		s.progress("done before; -again reruns it")
	} else {
		s.progress("starting")
		if !c.sharesIndexes {
			s.sets = nil
		}
		debug.FreeOSMemory() // of the comparison before
		var r report
		start := time.Now()
		if err := c.run(s, &r); err != nil {
			return err
		}
		text = fmt.Appendf(nil, "%sMeasured on %s, in %v.\n\n%s", heading, start.Format(time.DateOnly), time.Since(start).Round(time.Second), r.String())
		if err := os.WriteFile(path+".partial", text, 0o600); err != nil {
			return err
		}
		if err := os.Rename(path+".partial", path); err != nil {
			return err
		}
	}
	_, err = s.stdout.Write(text)
	return err
}

// heading returns the start of a report. It names the machine, the code and the input, so a saved report
// with the same heading is still valid.
func (s *suite) heading(c comparison) string {
	input := fullOrQuick(s, "Full run", markdown.QuickRun)
	switch {
	case c.generatesInput:
		input += " on made-up data"
	case len(s.named) > 0:
		input += " on " + markdown.Escape(strings.Join(s.named, ", ")) + " (SHA-256 " + s.fingerprint + ")"
	case s.hasData():
		input += " on the standard collections"
	default:
		input += " on Go's source"
	}
	if c.onRequest {
		input += fmt.Sprintf(", %d copies", s.copies)
	}
	if profile := os.Getenv("WAVETOP_PROFILE"); profile != "" {
		input += ", with WAVETOP_PROFILE=" + markdown.Escape(profile)
	}
	return fmt.Sprintf("# %s: %s\n\n%v.\n%s.\n", c.name, c.about, s.stamp, input)
}

// oneCore keeps Go to one core, like the C++ peers, until restore is called.
func oneCore() (restore func()) {
	before := runtime.GOMAXPROCS(1)
	return func() { runtime.GOMAXPROCS(before) }
}
