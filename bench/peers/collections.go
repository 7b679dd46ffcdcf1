package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/corpus"
	"github.com/wavetop/wavetop/internal/text/suffix"
)

// quickBytes is about how much of a collection a quick run takes.
const quickBytes = 3 << 20

func (s *session) hasData() bool { return !s.quick && os.Getenv("WAVETOP_DATA") != "" }

// collections returns those that the user named, or else the published ones, or else Go's source.
func (s *session) collections(published ...string) []string {
	switch {
	case len(s.named) > 0:
		return s.named
	case s.hasData():
		return published
	}
	needsNoData := []string{"gosrc", "dna", "huge", "tiny"}
	if free := slices.DeleteFunc(slices.Clone(published), func(name string) bool { return !slices.Contains(needsNoData, name) }); len(free) > 0 {
		return free
	}
	return needsNoData[:1]
}

// fingerprintCollections reads those that the user named, so that a bad one is
// found before any timing, and a changed one does not get an old report.
func (s *session) fingerprintCollections() error {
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

// each calls f with one collection at a time in memory.
func (s *session) each(published []string, f func(*corpus.Collection) error) error {
	for _, name := range s.collections(published...) {
		s.progress("%s: loading", name)
		c, err := corpus.Load(name)
		if err != nil {
			return err
		}
		if s.quick {
			c = firstDocuments(c, quickBytes)
		}
		if err := f(c); err != nil {
			return err
		}
	}
	return nil
}

// firstDocuments returns the shortest start of c that has so many bytes, or all of it.
func firstDocuments(c *corpus.Collection, bytes int) *corpus.Collection {
	docs, size := 0, 0
	for ; docs < len(c.Docs) && size < max(bytes, 1); docs++ {
		size += len(c.Docs[docs].Text) + 1
	}
	return &corpus.Collection{Name: c.Name, Text: c.Text[:size], Docs: c.Docs[:docs]}
}

// sortSuffixes returns the suffix array and the document array.
func sortSuffixes(c *corpus.Collection) (sa, docs []uint32, err error) {
	if sa, err = suffix.Sort(context.Background(), c.Text, nil); err != nil {
		return nil, nil, err
	}
	owners := make([]uint32, len(c.Text))
	for i := 1; i < len(owners); i++ {
		if owners[i] = owners[i-1]; c.Text[i-1] == corpus.End {
			owners[i]++
		}
	}
	docs = make([]uint32, len(sa))
	for row, at := range sa {
		docs[row] = owners[at]
	}
	return sa, docs, nil
}
