package input

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A record is the FASTA or FASTQ entry being read. Its sequence is collected in reader.text.
type record struct {
	name string
	// line is the number of its title line, or 0 before the first record.
	line int
}

// startRecord begins a record at a title line. Its name is the first word after the '>' or '@'.
func (r *reader) startRecord(src *source, title []byte, line int) record {
	id := bytes.TrimSpace(title[1:])
	if end := bytes.IndexFunc(id, unicode.IsSpace); end >= 0 {
		id = id[:end]
	}
	r.checkEncoding(src, id)
	r.text = r.text[:0]
	return record{name: string(id), line: line}
}

func (r *reader) emitSequence(src *source, rec record) error {
	switch {
	case r.Ungap:
		r.text = slices.DeleteFunc(r.text, func(c byte) bool { return c == '-' || c == '.' || c == '~' })
	case !src.warnedGaps && slices.ContainsFunc([]byte("-.~"), func(gap byte) bool { return bytes.IndexByte(r.text, gap) >= 0 }):
		src.warnedGaps = true
		r.report.add(hasGaps, src.at(rec.line))
	}
	return atLine(rec.line, r.emitRecord(src, Document{Name: rec.name, Text: r.text, Sequence: true}))
}

// addSequence appends a line to the current record, without its white space. Digits and punctuation are
// kept with a warning. Control codes, bytes beyond ASCII, '>' and '@' are errors.
func (r *reader) addSequence(src *source, line []byte) error {
	for len(line) > 0 {
		n := residuePrefix(line)
		if n > r.limits.document.bytes-len(r.text) {
			return r.limits.document.exceeded("the sequence")
		}
		r.text = appendDoubling(r.text, line[:n])
		if n == len(line) {
			break
		}
		c, size := utf8.DecodeRune(line[n:])
		switch {
		case unicode.IsSpace(c), c == '\u200b', c == '\ufeff':
		case c == '~': // GCG's gap
			r.text = append(r.text, '~')
		case c == '>' || c == '@':
			return fmt.Errorf("%q inside a sequence; a line break or part of a record is missing", c)
		case c < ' ' || c > '~':
			return fmt.Errorf("%q cannot be part of a sequence; if this is text, use --format files", line[n:n+size])
		default:
			if !src.warnedSequence {
				src.warnedSequence = true
				r.report.add(oddSequence, fmt.Sprintf("%q in %s", c, src.name))
			}
			r.text = append(r.text, byte(c))
		}
		line = line[n+size:]
	}
	return nil
}

// residuePrefix returns how many bytes at the start of line are letters, gaps ('-' and '.') or stops
// ('*').
func residuePrefix(line []byte) int {
	for i, c := range line {
		if (c|0x20)-'a' > 'z'-'a' && c != '-' && c != '*' && c != '.' {
			return i
		}
	}
	return len(line)
}
