package main

import (
	"bytes"
	"unicode/utf8"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/topk"
)

// A hit shows up to maxSnippets occurrences of each pattern, with about contextBytes on either side.
const maxSnippets, contextBytes = 3, 40

// A snippet is an occurrence with the text around it on its line.
type snippet struct {
	offset               int // of the match in its document
	line                 int // on which the match starts, from 1
	before, match, after string
}

// findSnippets returns those of each pattern in a hit. It numbers their lines only if asked to, since on
// an index of format version 1 that reads the document.
func (q *query) findSnippets(docs *collection, r hitRow, numbered bool) ([][]snippet, error) {
	snippets := make([][]snippet, len(r.asked))
	for i, freq := range r.Freqs {
		matches, err := q.locate(docs, r.asked[i:i+1], r.Doc, min(freq, maxSnippets))
		if err == nil {
			snippets[i], err = snippetsOf(docs, r.Doc, matches, numbered)
		}
		if err != nil {
			return nil, err
		}
	}
	return snippets, nil
}

func snippetsOf(docs *collection, doc int, matches []topk.Match, numbered bool) ([]snippet, error) {
	snippets := make([]snippet, len(matches))
	for i, m := range matches {
		// A few more bytes are extracted than shown, so that the context can be cut between characters.
		const reach = contextBytes + utf8.UTFMax
		lo := max(m.Lo-reach, 0)
		text, err := docs.Extract(doc, lo, min(m.Hi+reach, docs.DocumentSize(doc)))
		if err != nil {
			return nil, err
		}
		before, match, after := text[:m.Lo-lo], text[m.Lo-lo:m.Hi-lo], text[m.Hi-lo:]
		before = before[bytes.LastIndexByte(before, '\n')+1:]
		after, _, _ = bytes.Cut(after, []byte{'\n'})
		if docs.rules != 0 { // the pieces of a document are as far apart as lines
			before = before[bytes.LastIndexByte(before, input.Separator)+1:]
			after, _, _ = bytes.Cut(after, []byte{input.Separator})
		}
		snippets[i] = snippet{
			offset: m.Lo,
			before: string(before[characterStart(before, len(before)-contextBytes):]),
			match:  string(match),
			after:  string(after[:characterStart(after, contextBytes)]),
		}
		if numbered {
			if snippets[i].line, _, err = docs.Line(doc, m.Lo); err != nil {
				return nil, err
			}
		}
	}
	return snippets, nil
}

// characterStart clamps i to text and moves it back to the start of its character.
func characterStart(text []byte, i int) int {
	if i >= len(text) {
		return len(text)
	}
	for j := i; j >= 0 && j > i-utf8.UTFMax; j-- {
		if utf8.RuneStart(text[j]) {
			return j
		}
	}
	return max(i, 0)
}
