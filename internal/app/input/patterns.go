package input

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/transform"
)

// A Pattern is a line of a pattern file.
type Pattern struct {
	Text []byte
	Line int
}

// ReadPatterns calls answer with the non-empty lines of in, at most batch at a time. It never waits
// for input while it holds an unanswered line, so it suits a terminal or a slow pipe too.
// Byte-order marks, UTF-16 and line ends are dealt with as in documents. Errors in reading start with name.
func ReadPatterns(name string, in io.Reader, batch int, answer func([]Pattern) error) error {
	text, err := decodePipe(in)
	if err != nil {
		return inFile(name, err)
	}
	lines := newLineScanner(text, defaultLimits.document)
	var patterns []Pattern
	for lines.scan() {
		if len(lines.line) > 0 {
			patterns = append(patterns, Pattern{bytes.Clone(lines.line), lines.number})
		}
		if len(patterns) == batch || len(patterns) > 0 && !lines.hasLine() {
			if err := answer(patterns); err != nil {
				return err
			}
			patterns = patterns[:0]
		}
	}
	return inFile(name, lines.err)
}

// decodePipe returns in as UTF-8. It detects the encoding from the bytes of the first read alone, since
// waiting for more could block on a terminal or a pipe.
func decodePipe(in io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(in, headSize)
	first, err := buffered.Peek(1)
	if err == io.EOF {
		return bytes.NewReader(nil), nil
	}
	if err != nil {
		return nil, err
	}
	want := buffered.Buffered()
	if first[0] >= 0xfe {
		want = max(want, 2) // this may be the first byte of a UTF-16 byte-order mark
	}
	head, _ := buffered.Peek(want) // fewer bytes will do
	// A byte-order mark is decoded with the text, and the line scanner drops it.
	if enc, _ := sniffEncoding(head, Encoding{}); enc.codec != nil {
		return transform.NewReader(buffered, enc.codec.NewDecoder()), nil
	}
	return buffered, nil
}

// hasLine reports whether scan can return a line without reading.
func (s *lineScanner) hasLine() bool {
	waiting, _ := s.in.Peek(s.in.Buffered()) // cannot fail
	return bytes.IndexByte(waiting, '\n') >= 0
}
