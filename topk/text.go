package topk

import (
	"errors"
	"fmt"
)

var errNoText = errors.New("the index was built without the samples that rebuild its text")

// Extract rebuilds bytes lo to hi-1 of a document, as normalized. It takes about
// one cache miss a byte, and up to 256 more. It fails if the index was built with
// NoExtract, and panics if the range is not in the document.
func (x *Index) Extract(doc, lo, hi int) ([]byte, error) {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	if size := s.DocumentSize(own); lo < 0 || lo > hi || hi > size {
		panic(fmt.Sprintf("topk: bytes %d to %d are out of range: document %d has %d", lo, hi, doc, size))
	}
	if !s.HasText() {
		return nil, errNoText
	}
	return s.Extract(own, lo, hi), nil
}

// A Match is an occurrence: bytes Lo to Hi-1 of a normalized document.
type Match struct{ Lo, Hi int }

// Locate returns the first limit occurrences of pattern in a document, in order.
// It takes about 128 cache misses for each occurrence in the document, or reads the
// document from its start if that is less. Unless the array has a level for every bit,
// as in Paper, it also scans occurrences in other documents. It fails if the index
// was built with NoExtract, and panics if there is no such document.
func (x *Index) Locate(pattern []byte, doc, limit int) ([]Match, error) {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	if !s.HasText() {
		return nil, errNoText
	}
	pattern = x.opts.Normalize.append(nil, pattern)
	var matches []Match
	for _, offset := range s.Locate(pattern, own, max(limit, 0)) {
		if 0 <= offset && offset <= s.DocumentSize(own)-len(pattern) { // always, unless the index is damaged
			matches = append(matches, Match{offset, offset + len(pattern)})
		}
	}
	return matches, nil
}
