package shard

import (
	"bytes"
	"sort"

	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// lineStep is the bytes of text between two stored counts of line feeds: 0.02 bits a character.
const lineStep = 1024

var lineFeed = []byte{'\n'}

// countLineFeeds returns the line feeds before every lineStep-th byte of the text, in which each End counts as a byte.
func countLineFeeds(texts [][]byte) packed.Array {
	counts, feeds, offset := []uint32{0}, uint32(0), 0
	advance := func(n int) {
		if offset += n; offset%lineStep == 0 {
			counts = append(counts, feeds)
		}
	}
	for _, text := range texts {
		for len(text) > 0 {
			n := min(len(text), lineStep-offset%lineStep)
			feeds, text = feeds+uint32(bytes.Count(text[:n], lineFeed)), text[n:]
			advance(n)
		}
		advance(1)
	}
	return packed.Pack(counts)
}

// Line returns the number, from 0, of the line of a document that holds a byte, and the
// offset at which that line starts. It reads a few times lineStep bytes, or, in a shard
// of format version 1, the document up to there.
func (s *Shard) Line(doc, offset int) (line, start int) {
	first := s.starts.Get(doc)
	// The counts cover the steps from lo to hi, which lie wholly in the document before offset.
	lo, hi := (first+lineStep-1)/lineStep, (first+offset)/lineStep
	if lo < 0 || lo >= hi || hi >= s.lineFeeds.Len() {
		text := s.Extract(doc, 0, offset)
		return bytes.Count(text, lineFeed), bytes.LastIndexByte(text, '\n') + 1
	}
	// read counts the line feeds from one offset in the text to another, and notes the last.
	read := func(from, to int) int {
		text := s.extract(from, to-from)
		if i := bytes.LastIndexByte(text, '\n'); i >= 0 {
			start = max(start, from+i+1-first)
		}
		return bytes.Count(text, lineFeed)
	}
	head, middle, tail := read(first, lo*lineStep), s.lineFeeds.Get(hi)-s.lineFeeds.Get(lo), read(hi*lineStep, first+offset)
	if tail == 0 && middle > 0 {
		last := lo + sort.Search(hi-lo-1, func(i int) bool { return s.lineFeeds.Get(lo+i+1) == s.lineFeeds.Get(hi) })
		read(last*lineStep, (last+1)*lineStep)
	}
	return head + min(max(middle, 0), (hi-lo)*lineStep) + tail, start // the clamps are for damaged counts
}
