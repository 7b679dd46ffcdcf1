package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
)

// quickBytes is about how much of a collection a quick run takes.
const quickBytes = 3 << 20

// hasData reports whether the run may use the collections under WAVETOP_DATA.
func (s *suite) hasData() bool { return !s.quick && os.Getenv("WAVETOP_DATA") != "" }

// collections returns the names of the collections to run on: those that the user named, or else
// published, the ones behind the docs' figures. Without WAVETOP_DATA it keeps only those of published that
// need no files, and falls back on Go's source.
func (s *suite) collections(published ...string) []string {
	switch {
	case len(s.named) > 0:
		return s.named
	case s.hasData():
		return published
	}
	if free := slices.DeleteFunc(slices.Clone(published), corpus.NeedsData); len(free) > 0 {
		return free
	}
	return []string{"gosrc"}
}

// fingerprintCollections hashes the collections that the user named, so that a changed one does not get an
// old report. Reading them also finds a bad one before any timing.
func (s *suite) fingerprintCollections() error {
	all := sha256.New()
	for _, name := range s.named {
		c, err := corpus.Load(name)
		if err != nil {
			return err
		}
		all.Write(c.Text)
	}
	s.fingerprint = fmt.Sprintf("%.8x", all.Sum(nil))
	return nil
}

// eachCollection calls f with each of s.collections(published), and has only one in memory at a time.
func (s *suite) eachCollection(published []string, f func(*corpus.Collection) error) error {
	for _, name := range s.collections(published...) {
		c, err := s.load(name)
		if err != nil {
			return err
		}
		if err := f(c); err != nil {
			return err
		}
	}
	return nil
}

// load reads a collection, or for a quick run its start.
func (s *suite) load(name string) (*corpus.Collection, error) {
	s.progress("%s: loading", name)
	c, err := corpus.Load(name)
	if err == nil && s.quick {
		c = c.Prefix(quickBytes)
	}
	return c, err
}
