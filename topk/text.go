package topk

import (
	"fmt"
)

// Extract rebuilds bytes lo to hi-1 of a document, as normalized. It takes a step of
// the FM-index for each byte, and up to 128 (Balanced) to 512 (Small) more. It returns [ErrNoExtract] if the document
// was indexed with NoExtract, and panics if the range is not in the document.
func (x *Index) Extract(doc, lo, hi int) ([]byte, error) {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	if size := s.DocumentSize(own); lo < 0 || lo > hi || hi > size {
		panic(fmt.Sprintf("topk: bytes %d to %d are out of range: document %d has %d", lo, hi, doc, size))
	}
	if !s.HasText() {
		return nil, ErrNoExtract
	}
	return s.Extract(own, lo, hi), nil
}

// Line returns the number, from 1, of the line that holds a byte of a document as normalized, and
// the offset at which that line starts. Lines end with '\n'. It extracts about 2 KiB wherever the
// byte is, but in an index from a file of format version 1 the whole document up to there. It
// returns [ErrNoExtract] as Extract does, and panics unless 0 <= offset <= DocumentSize.
func (x *Index) Line(doc, offset int) (line, start int, err error) {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	if size := s.DocumentSize(own); offset < 0 || offset > size {
		panic(fmt.Sprintf("topk: byte %d is out of range: document %d has %d", offset, doc, size))
	}
	if !s.HasText() {
		return 0, 0, ErrNoExtract
	}
	line, start = s.Line(own, offset)
	return line + 1, start, nil
}

// A Match is an occurrence of a pattern, which normalization may have made longer or shorter.
type Match struct {
	Lo, Hi int // it takes bytes Lo to Hi-1 of the normalized document
}

// Locate returns the first limit occurrences of pattern in a document, in order; an empty
// pattern, or limit <= 0, has none. It takes 64 (Balanced) to 256 (Small) steps of the FM-index for each
// occurrence in the document, or reads the document from its start if that is less. Unless
// the array has a level for every bit, as in Paper, it also scans occurrences in other
// documents. It returns [ErrNoExtract] if the document was indexed with NoExtract, and
// panics if there is no such document.
func (x *Index) Locate(pattern []byte, doc, limit int) ([]Match, error) {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	if !s.HasText() {
		return nil, ErrNoExtract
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
