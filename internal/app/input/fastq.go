package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
)

// readFASTQ makes a document of the bases of each record. A record is a title line that starts with '@',
// lines of bases, a line that starts with '+', and as many quality values as there are bases.
func (r *reader) readFASTQ(src *source, lines *lineScanner) error {
	var title []byte
	for more := lines.scanNonBlank(); more; {
		title = append(title[:0], bytes.TrimSpace(lines.line)...)
		if title[0] != '@' {
			return lines.at(fmt.Errorf("a FASTQ record should start here with '@', not %.20q", title))
		}
		rec := r.startRecord(src, title, lines.number)
		err := r.readBases(src, lines, title)
		if err == nil {
			err = skipQuality(lines, len(r.text))
		}
		if err != nil {
			return cmp.Or(lines.err, lines.at(err))
		}
		if more = lines.scanNonBlank(); more && bytes.TrimSpace(lines.line)[0] == '+' {
			return lines.at(errors.New("a second '+' line in one record"))
		}
		if err := r.emitSequence(src, rec); err != nil {
			return err
		}
	}
	return lines.err
}

// readBases collects a record's bases in r.text, and reads the '+' line after them.
func (r *reader) readBases(src *source, lines *lineScanner, title []byte) error {
	for lines.scanNonBlank() {
		line := bytes.TrimSpace(lines.line)
		if line[0] == '+' {
			if again := bytes.TrimSpace(line[1:]); len(again) > 0 && !bytes.Equal(again, bytes.TrimSpace(title[1:])) {
				return errors.New("the title after '+' differs from the one after '@'")
			}
			return nil
		}
		if err := r.addSequence(src, line); err != nil {
			return err
		}
	}
	return errors.New("the file ends before the record's '+' line")
}

// skipQuality checks and drops the quality of a read. Its lines may start with '@' or '+', so
// only their length tells where they end.
func skipQuality(lines *lineScanner, bases int) error {
	for have := 0; have < bases; {
		if !lines.scanNonBlank() {
			return fmt.Errorf("the file ends after %d quality values for %d bases", have, bases)
		}
		line := bytes.TrimSpace(lines.line)
		bad := badQuality(line)
		switch {
		case line[0] == '@' && (bad >= 0 || have+len(line) > bases):
			return fmt.Errorf("a new record seems to start after %d quality values for %d bases", have, bases)
		case bad >= 0:
			return fmt.Errorf("%q is not a quality value", line[bad:bad+1])
		case have+len(line) > bases:
			return fmt.Errorf("%d quality values for %d bases", have+len(line), bases)
		}
		have += len(line)
	}
	return nil
}

// badQuality returns the position of the first byte that is no quality value, or -1.
func badQuality(line []byte) int {
	for i, c := range line {
		if c < '!' || c > '~' {
			return i
		}
	}
	return -1
}

// looksLikeFASTQ reports whether body, the text after a first line that starts with '@', goes on as a
// FASTQ record does. cut says that the file continues after body.
func looksLikeFASTQ(body []byte, cut bool) bool {
	var sniff sniffer
	for line := range bytes.Lines(body) {
		if line = bytes.TrimSpace(line); bytes.HasPrefix(line, []byte{'+'}) {
			// A read may have no bases. Its '+' then stands alone, which tells it from an added line of a
			// patch.
			return sniff.likely() || sniff.letters == 0 && len(line) == 1
		}
		sniff.add(line)
	}
	return cut && sniff.certain()
}
