package input

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
)

// noDelimiter is the delimiter of a table of one column, whose commas are text.
const noDelimiter = '\uffff'

// maxDelimiters bounds those in a row, since a cell takes some forty bytes even if it is empty.
const maxDelimiters = 2 << 20

// A rowScanner splits a table into rows of cells. Package csv does the parsing. It is fed a line at a time,
// so that a row whose quotes it refuses can be read again in the way that its writer meant.
type rowScanner struct {
	lines     *lineScanner
	delimiter rune
	parser    *csv.Reader
	// cells is the current row, which starts on startLine. flaw is set instead if its quotes make no sense.
	cells     []string
	flaw      error
	startLine int
	err       error
	// raw holds the lines of the row, of which the parser has had fed bytes. again holds lines that were put
	// back, and line is the number of the last one taken.
	raw, again       []byte
	fed, line, count int
}

func newRowScanner(lines *lineScanner, delimiter rune) *rowScanner {
	s := &rowScanner{lines: lines, delimiter: delimiter, line: lines.number}
	s.parser = csv.NewReader(s)
	s.parser.Comma, s.parser.FieldsPerRecord, s.parser.ReuseRecord = delimiter, -1, true
	return s
}

// Read gives the parser the rest of one line at most.
func (s *rowScanner) Read(p []byte) (int, error) {
	for s.fed == len(s.raw) {
		var line []byte
		switch {
		case len(s.again) > 0:
			line, s.again, _ = bytes.Cut(s.again, []byte{'\n'})
		case s.lines.scan():
			line = s.lines.line
		default:
			s.err = s.lines.err
			return 0, io.EOF
		}
		if s.line++; len(s.raw) == 0 {
			if s.startLine = s.line; len(line) == 0 {
				continue
			}
		}
		if len(line) > s.lines.limit.bytes-len(s.raw) {
			s.err = atLine(s.startLine, s.lines.limit.exceeded("the row, whose quote may be left open,"))
		} else if s.count += bytes.Count(line, []byte(string(s.delimiter))); s.count > maxDelimiters {
			s.err = atLine(s.startLine, fmt.Errorf("the row is %w of %d delimiters", errLimit, maxDelimiters))
		}
		if s.err != nil {
			return 0, io.EOF
		}
		s.raw = append(appendDoubling(s.raw, line), '\n')
	}
	n := copy(p, s.raw[s.fed:])
	s.fed += n
	return n, nil
}

// scan moves to the next row that has a flaw or some text. It returns false at the end or on an error.
func (s *rowScanner) scan() bool {
	for {
		s.raw, s.fed, s.count, s.flaw = s.raw[:0], 0, 0, nil
		var err error
		if s.cells, err = s.parser.Read(); err == io.EOF || s.err != nil {
			return false
		}
		if err != nil {
			s.reread(err)
		}
		if s.flaw != nil || filled(s.cells) > 0 {
			return true
		}
	}
}

// reread deals with a row that the parser refused.
func (s *rowScanner) reread(refusal error) {
	if errors.Is(refusal, csv.ErrBareQuote) { // as in 5" disk, or a space before a quoted cell
		lazy := csv.NewReader(bytes.NewReader(s.raw))
		lazy.Comma, lazy.LazyQuotes, lazy.TrimLeadingSpace = s.delimiter, true, s.delimiter != '\t'
		s.cells, s.flaw = lazy.Read()
		return
	}
	// The quote opened no cell, so the lines after the first are rows of their own.
	first, rest, _ := bytes.Cut(s.raw, []byte{'\n'})
	if s.line = s.startLine; len(rest) > 0 {
		s.again = append(bytes.Clone(rest), s.again...)
	}
	s.cells = strings.Split(string(first), string(s.delimiter))
	// Most programs write tab-separated text without quoting. With commas, the cells could not be trusted.
	if s.delimiter != '\t' && s.delimiter != noDelimiter {
		s.cells, s.flaw = nil, errors.New(`a quoted cell does not end, or has a quote that is not doubled ("")`)
	}
}

// swallowedRows reports whether the current row of a tab-separated table has several lines, each as wide as the
// header. Where the writer does not quote, two stray quotes join rows in that way.
func (s *rowScanner) swallowedRows(columns int) bool {
	if s.delimiter != '\t' || columns < 2 || s.line == s.startLine {
		return false
	}
	for line := range bytes.Lines(s.raw) {
		if len(line) > 1 && bytes.Count(line, []byte{'\t'}) != columns-1 {
			return false
		}
	}
	return true
}

// filled returns how many cells are not blank.
func filled(cells []string) (n int) {
	for _, cell := range cells {
		if strings.TrimSpace(cell) != "" {
			n++
		}
	}
	return n
}
