package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// readJSON makes a document of each object, whether the objects are in an array or follow one another. A
// name that is missing is replaced by the object's number.
func (r *reader) readJSON(src *source, s stream) error {
	records, p := newJSONSplitter(s.reader(), r.limits.document), r.newJSONParser()
	for number := 1; records.scan(); number++ {
		if string(records.value) == "null" {
			continue
		}
		if err := r.readJSONRecord(src, p, records.value, records.startLine, number); err != nil {
			return err
		}
	}
	if !errors.Is(records.err, errBrokenJSON) {
		return records.err
	}
	if r.SkipBad {
		r.report.add(skippedRest, fmt.Sprintf("%s from line %d", src.name, records.startLine))
		return nil
	}
	return fmt.Errorf("%w; --skip-bad keeps the records before it, and --format files reads the file as plain text", records.err)
}

// A jsonSplitter finds where each record of a JSON text starts and ends, and steps into the arrays around
// them. It follows only strings and brackets, and leaves the grammar to jsonParser. So one bad record can be
// skipped, and memory is bounded by the longest.
type jsonSplitter struct {
	in    *bufio.Reader
	limit sizeLimit
	// value is the current record, which starts on startLine. line is that of the next byte.
	value           []byte
	startLine, line int
	arrays          int // that are open around it
	err             error
}

// errBrokenJSON is a flaw after which the next record cannot be found.
var errBrokenJSON = errors.New("the JSON is cut short or broken")

func newJSONSplitter(in io.Reader, limit sizeLimit) *jsonSplitter {
	return &jsonSplitter{in: bufio.NewReaderSize(&lineEndReader{in: in}, headSize), limit: limit, line: 1}
}

// scan moves to the next record. It returns false at the end of the text or on an error.
func (s *jsonSplitter) scan() bool {
	for s.err == nil {
		c, _, err := s.in.ReadRune()
		s.startLine = s.line
		switch {
		case errors.Is(err, io.EOF) && s.arrays > 0:
			s.broken("the array does not end")
		case errors.Is(err, io.EOF):
			return false
		case err != nil:
			s.err = err
		case c == '\n':
			s.line++
		case c == '[':
			s.arrays++
		case c == ']' && s.arrays > 0:
			s.arrays--
		case c == ' ', c == '\t', c == ',', c == '\ufeff', c == '\x1e': // RFC 7464 starts each record with the last
		default:
			_ = s.in.UnreadRune() // it was just read
			s.readValue(c == '{' || c == '"')
			return s.err == nil
		}
	}
	return false
}

func (s *jsonSplitter) broken(how string) {
	s.err = atLine(s.startLine, fmt.Errorf("%w: %s", errBrokenJSON, how))
}

// readValue reads an object or a string if delimited is set, and otherwise a word.
func (s *jsonSplitter) readValue(delimited bool) {
	s.value = s.value[:0]
	depth, inString, escaped := 0, false, false
	for done := false; !done && s.err == nil; {
		if _, err := s.in.Peek(1); err != nil {
			if err != io.EOF {
				s.err = err
			} else if delimited {
				s.broken("the record does not end")
			}
			return
		}
		data, _ := s.in.Peek(s.in.Buffered()) // cannot fail
		n := 0
		for ; n < len(data) && !done; n++ {
			switch c := data[n]; {
			case !delimited:
				if done = len(s.value)+n > 0 && bytes.IndexByte([]byte(" \t\n,]"), c) >= 0; done {
					n--
				}
			case c == '\n' && inString:
				s.broken(fmt.Sprintf("a string does not end on line %d", s.line))
				return
			case c == '\n':
				s.line++
			case escaped:
				escaped = false
			case c == '"':
				inString = !inString
				done = !inString && depth == 0
			case inString:
				escaped = c == '\\'
			case c == '{':
				depth++
			case c == '}':
				depth--
				done = depth == 0
			}
		}
		if n > s.limit.bytes-len(s.value) {
			s.err = atLine(s.startLine, s.limit.exceeded("the record"))
			return
		}
		s.value = appendDoubling(s.value, data[:n])
		_, _ = s.in.Discard(n) // it is buffered
	}
}

// A jsonShape is what the first records of a file show.
type jsonShape struct {
	objects int
	// hasText says that an object has the text field, and oneALine that each is a line of its own. flawed
	// says that something else than an object followed them.
	hasText, oneALine, flawed bool
}

// sniffJSON looks at the records in the head of s, and at two at least. It puts back what it reads beyond.
func (r *reader) sniffJSON(s *stream) jsonShape {
	shape := jsonShape{oneALine: true}
	if !startsWithAny(bytes.TrimPrefix(s.head, []byte{'\x1e'}), "[{") {
		return shape
	}
	ahead := *s
	if rest := s.rest; rest != nil {
		seen := new(bytes.Buffer)
		ahead.rest, s.rest = io.TeeReader(io.LimitReader(rest, int64(r.limits.document.bytes)), seen), io.MultiReader(seen, rest)
	}
	records, p := newJSONSplitter(ahead.reader(), r.limits.document), r.newJSONParser()
	for size, lastLine := 0, 0; (size < headSize || shape.objects < 2) && records.scan(); lastLine = records.line {
		if size += len(records.value); string(records.value) == "null" {
			continue
		}
		if shape.flawed = p.splitRecord(records.value) != nil; shape.flawed {
			return shape
		}
		shape.objects++
		shape.oneALine = shape.oneALine && records.arrays == 0 && records.startLine == records.line && records.line > lastLine
		if !shape.hasText {
			var err error
			r.text, err = p.appendText(r.text[:0])
			shape.hasText = err == nil
		}
	}
	shape.flawed = records.err != nil
	return shape
}
