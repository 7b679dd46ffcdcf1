package input

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"
)

// A record collects one FASTA or FASTQ entry.
type record struct {
	name string
	// line is where its title stands.
	line int
}

// startRecord begins a record at a title line. Its name is the first word after the mark.
func (r *reader) startRecord(src *source, title []byte, line int) record {
	id := bytes.TrimSpace(title[1:])
	if end := bytes.IndexFunc(id, unicode.IsSpace); end >= 0 {
		id = id[:end]
	}
	r.checkEncoding(src, id)
	r.text = r.text[:0]
	return record{name: string(id), line: line}
}

func (r *reader) emitRecord(src *source, rec record) error {
	return atLine(rec.line, r.emit(src, Document{Name: rec.name, Text: r.text, Sequence: true}))
}

// addSequence appends a line to the current record, without its spaces.
func (r *reader) addSequence(src *source, line []byte) error {
	for len(line) > 0 {
		n := letters(line)
		if n > r.limits.document.bytes-len(r.text) {
			return r.limits.document.exceeded("the sequence")
		}
		r.text = extend(r.text, line[:n])
		if n == len(line) {
			break
		}
		c, size := utf8.DecodeRune(line[n:])
		switch {
		case unicode.IsSpace(c), c == '\u200b', c == '\ufeff':
		case c == '>' || c == '@':
			return fmt.Errorf("%q inside a sequence; a line break or part of a record is missing", c)
		case c < ' ' || c > '~':
			return fmt.Errorf("%q cannot be part of a sequence; if this is text, use --format files", line[n:n+size])
		default:
			if !src.oddSequence {
				src.oddSequence = true
				r.report.add(oddSequence, fmt.Sprintf("%q in %s", c, src.name))
			}
			r.text = append(r.text, byte(c))
		}
		line = line[n+size:]
	}
	return nil
}

// letters returns the length of the run of residues, gaps and stops that line starts with.
func letters(line []byte) int {
	for i, c := range line {
		if (c|0x20)-'a' > 'z'-'a' && c != '-' && c != '*' && c != '.' {
			return i
		}
	}
	return len(line)
}
