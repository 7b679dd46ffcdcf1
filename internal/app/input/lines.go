package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/wavetop/wavetop/internal/text/normal"
)

// A lineScanner splits text at LF, CRLF and CR. It returns a line as soon as its end has arrived, without
// waiting for more input.
type lineScanner struct {
	in    *bufio.Reader
	limit sizeLimit
	// line is the current line without its end, and number counts from 1.
	line   []byte
	number int
	// long holds a line that does not fit in's buffer.
	long []byte
	done bool
	err  error
}

func newLineScanner(in io.Reader, limit sizeLimit) *lineScanner {
	return &lineScanner{in: bufio.NewReaderSize(&lineEndReader{in: in}, headSize), limit: limit}
}

func (r *reader) lines(s stream) *lineScanner { return newLineScanner(s.reader(), r.limits.document) }

// scan moves to the next line. It returns false at the end of the text or on an error.
func (s *lineScanner) scan() bool {
	if s.done {
		return false
	}
	line, err := s.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		for s.long = appendDoubling(s.long[:0], line); errors.Is(err, bufio.ErrBufferFull) && len(s.long) <= s.limit.bytes; {
			line, err = s.in.ReadSlice('\n')
			s.long = appendDoubling(s.long, line)
		}
		line = s.long
	}
	s.done = err != nil
	if err == io.EOF && len(line) == 0 {
		return false
	}
	s.number++
	// Files that were joined with cat have byte-order marks in the middle.
	s.line = bytes.TrimPrefix(bytes.TrimSuffix(line, []byte{'\n'}), []byte(utf8BOM))
	switch {
	case len(s.line) > s.limit.bytes || errors.Is(err, bufio.ErrBufferFull):
		s.done, s.err = true, s.at(s.limit.exceeded("the line"))
	case err != io.EOF:
		s.err = err
	}
	return s.err == nil
}

// scanNonBlank moves to the next line that is not blank.
func (s *lineScanner) scanNonBlank() bool {
	for s.scan() {
		if len(bytes.TrimSpace(s.line)) > 0 {
			return true
		}
	}
	return false
}

// at puts the current line's number before err.
func (s *lineScanner) at(err error) error { return atLine(s.number, err) }

func atLine(number int, err error) error {
	if err == nil {
		return nil
	}
	return &lineError{number, err}
}

type lineError struct {
	number int
	cause  error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.number, e.cause) }
func (e *lineError) Unwrap() error { return e.cause }

// A lineEndReader turns CRLF and CR into LF.
type lineEndReader struct {
	in      io.Reader
	afterCR bool // the last Read ended in CR, so an LF at the start of the next belongs to it
}

func (r *lineEndReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	if n == 0 {
		return 0, err
	}
	text := p[:n]
	if r.afterCR && p[0] == '\n' {
		text = text[1:]
	}
	r.afterCR = p[n-1] == '\r'
	return len(normal.LineEnds.Append(p[:0], text)), err
}

// readLines makes a document of each line that is not blank.
func (r *reader) readLines(src *source, lines *lineScanner) error {
	for lines.scanNonBlank() {
		r.checkEncoding(src, lines.line)
		if err := r.emitRecord(src, Document{Name: lineName(src, lines.number), Text: lines.line}); err != nil {
			return lines.at(err)
		}
	}
	return lines.err
}

// lineName names the document of a line: FILE:NUMBER, or the number alone if there is only one file.
func lineName(src *source, number int) string {
	if number += src.skipped.count(); src.alone {
		return strconv.Itoa(number)
	}
	return src.name + ":" + strconv.Itoa(number)
}
