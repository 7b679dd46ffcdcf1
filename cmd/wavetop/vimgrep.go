package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/wavetop/wavetop/internal/app/escape"
	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/topk"
)

// vimgrepContext is how many bytes of a line --vimgrep shows on either side of an occurrence's start.
// Without a bound, each occurrence in a genome or a minified script would print all of it.
const vimgrepContext = 1000

// printOccurrences prints NAME:LINE:COLUMN:TEXT for each occurrence in a hit. Editors take backslashes and
// tabs literally, so only control codes are escaped.
func (q *query) printOccurrences(docs *collection, r hitRow) error {
	matches, err := q.locate(docs, r.present(), r.Doc, r.occurrences())
	if err != nil {
		return err
	}
	file, firstLine := q.placeOf(docs, r)
	name := escape.Line(file)
	if q.screen.IsTerminal() {
		name = q.screen.Paint(terminal.Magenta, name)
	}
	// text holds the document's bytes from lo on, and serves all the occurrences on a short line.
	var text []byte
	lo, at := -1, position{line: 1}
	for _, m := range matches {
		if err := at.advance(docs, r.Doc, m.Lo); err != nil {
			return err
		}
		line, start := firstLine+at.line-1, at.start
		if from := max(start, m.Lo-vimgrepContext); from != lo || len(text) >= vimgrepContext {
			lo = from
			if text, err = extractLine(docs, r.Doc, lo, m.Lo, m.Lo+vimgrepContext+1); err != nil {
				return err
			}
		}
		shown := text[:characterStart(text, m.Lo-lo+vimgrepContext)]
		if piece := docs.pieceAround(shown, m.Lo-lo); len(piece) < len(shown) {
			shown = piece
			q.noteOnce(&q.notedPieces, fmt.Sprintf("'%.60s' is joined from records or fields, so LINE and COLUMN are not those of a file", r.name))
		}
		if lo > start {
			shown = trimPartialCharacter(shown)
		}
		shown = bytes.TrimSuffix(shown, []byte{'\r'}) // which --raw keeps
		if _, err := fmt.Fprintf(q.out, "%s:%d:%d:%s\n", name, line, m.Lo-start+1, escape.Page(string(shown))); err != nil {
			return err
		}
	}
	return nil
}

// placeOf returns the file of a hit, and the line on which it starts there. A record that is not a line has
// no such place, and its name stands in.
func (q *query) placeOf(docs *collection, r hitRow) (file string, line int) {
	file = docs.origins.file(r.Doc)
	colon := strings.LastIndexByte(r.name, ':')
	line, err := strconv.Atoi(r.name[colon+1:]) // a line is named FILE:NUMBER, or NUMBER if there is one file
	switch saved := file == ""; {
	case file == r.name, saved && exists(r.name):
		return r.name, 1
	case !saved && q.flags.build.input.Format == input.Lines:
		return file, line
	case !saved:
		q.noteOnce(&q.notedRecords, "--vimgrep prints the records' names, not files, and counts lines within a record; "+
			"--format files searches the files as they are")
	case err == nil && colon > 0 && docs.rules&topk.CleanSequence == 0 && exists(r.name[:colon]): // an index does not save its format
		return r.name[:colon], line
	default:
		q.noteOnce(&q.notedRecords, fmt.Sprintf("there is no file '%.60s'; --vimgrep prints the records' names, "+
			"or the paths that 'wavetop index' was given", r.name))
	}
	return r.name, 1
}

func (q *query) noteOnce(noted *bool, message string) {
	if !*noted {
		*noted = true
		q.note(message)
	}
}

// pieceAround cuts text at the separators on either side of an offset. Raw text has none.
func (c *collection) pieceAround(text []byte, offset int) []byte {
	if c.rules == 0 {
		return text
	}
	if end := bytes.IndexByte(text[offset:], input.Separator); end >= 0 {
		text = text[:offset+end]
	}
	return text[bytes.LastIndexByte(text[:offset], input.Separator)+1:]
}

// A position is an offset in a document, with the number and the start of its line.
type position struct{ offset, line, start int }

// advance moves to a later offset. Over a short distance, reading the text between is quicker than Line.
func (p *position) advance(docs *collection, doc, offset int) (err error) {
	const short = 4 << 10
	from := p.offset
	if p.offset = offset; offset-from > short {
		p.line, p.start, err = docs.Line(doc, offset)
		return err
	}
	between, err := docs.Extract(doc, from, offset)
	if last := bytes.LastIndexByte(between, '\n'); last >= 0 {
		p.line, p.start = p.line+bytes.Count(between, []byte{'\n'}), from+last+1
	}
	return err
}

// extractLine returns a document's bytes from lo to the end of their line, but none from limit on. It is
// known that the line does not end before the offset inside.
func extractLine(docs *collection, doc, lo, inside, limit int) (line []byte, _ error) {
	limit = min(limit, docs.DocumentSize(doc))
	for hi, step := inside, 128; lo < limit; lo, step = hi, 2*step {
		hi = min(hi+step, limit)
		piece, err := docs.Extract(doc, lo, hi)
		if err != nil {
			return nil, err
		}
		piece, _, ended := bytes.Cut(piece, []byte{'\n'})
		if line = append(line, piece...); ended {
			break
		}
	}
	return line, nil
}

// trimPartialCharacter drops the bytes at the start of text that continue an earlier character.
func trimPartialCharacter(text []byte) []byte {
	for range utf8.UTFMax - 1 {
		if len(text) > 0 && !utf8.RuneStart(text[0]) {
			text = text[1:]
		}
	}
	return text
}
