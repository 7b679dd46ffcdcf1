package shard

import (
	"bytes"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/text/fm"
)

// Locate returns where the first limit occurrences of pattern start in a document.
func (s *Shard) Locate(pattern []byte, doc, limit int) []int {
	var cursor [1]layout.Cursor
	s.Begin(&cursor[0], nil, pattern)
	fm.Finish(cursor[:])
	lo, hi := s.rankerRows(&cursor[0])
	freq := s.ranker.Docs.Count(uint32(doc), lo, hi)
	if freq > s.DocumentSize(doc)/(sampleStep/2) {
		return s.scan(pattern, doc, min(limit, freq)) // reading it all takes fewer steps
	}
	offsets := s.appendOffsets(nil, doc, lo, hi, freq)
	slices.Sort(offsets)
	return offsets[:min(limit, len(offsets))]
}

// appendOffsets appends the offsets of the document's freq rows from lo to hi-1. It finds
// them by halving the interval, and counting the document in each half.
func (s *Shard) appendOffsets(dst []int, doc, lo, hi, freq int) []int {
	if freq <= 0 {
		return dst
	}
	if hi-lo == 1 {
		return append(dst, s.bytesBefore(s.firstRow+lo)-s.starts.Get(doc))
	}
	middle := lo + (hi-lo)/2
	left := min(s.ranker.Docs.Count(uint32(doc), lo, middle), freq)
	return s.appendOffsets(s.appendOffsets(dst, doc, lo, middle, left), doc, middle, hi, freq-left)
}

// bytesBefore is the FM-index's locate: it takes LF steps from row to a sample, and
// returns the offset of the row's suffix in the text.
func (s *Shard) bytesBefore(row int) (offset int) {
	for range sampleStep {
		if sample, ok := s.samples.at(row); ok {
			return offset + s.samples.bytesBefore(sample)
		}
		var symbol byte
		if symbol, row = s.lf(row); !s.alphabet.IsTrail(symbol) {
			offset++
		}
	}
	return offset // only in a damaged shard
}

// scan reads a document in ever longer pieces until it has seen limit occurrences.
func (s *Shard) scan(pattern []byte, doc, limit int) (offsets []int) {
	var text []byte
	for from, size := 0, s.DocumentSize(doc); len(offsets) < limit; {
		if i := bytes.Index(text[from:], pattern); i >= 0 {
			offsets, from = append(offsets, from+i), from+i+1
		} else if len(text) < size {
			text = append(text, s.Extract(doc, len(text), len(text)+min(size-len(text), len(text)+4*sampleStep))...)
		} else {
			break
		}
	}
	return offsets
}
