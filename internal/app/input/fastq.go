package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
)

func (r *reader) readFASTQ(src *source, lines *lineScanner) error {
	var title []byte
	for more := lines.scanFilled(); more; {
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
		if more = lines.scanFilled(); more && bytes.TrimSpace(lines.line)[0] == '+' {
			return lines.at(errors.New("a second '+' line in one record"))
		}
		if err := r.emitRecord(src, rec); err != nil {
			return err
		}
	}
	return lines.err
}

// readBases reads up to and including the '+' line.
func (r *reader) readBases(src *source, lines *lineScanner, title []byte) error {
	for lines.scanFilled() {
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
		if !lines.scanFilled() {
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

// looksLikeFASTQ judges what follows a line that starts with '@'. If cut is set, more follows body.
func looksLikeFASTQ(body []byte, cut bool) bool {
	var test likeness
	for line := range bytes.Lines(body) {
		if line = bytes.TrimSpace(line); bytes.HasPrefix(line, []byte{'+'}) {
			// An empty read is told from a patch by its bare '+'.
			return test.passes() || test.letters == 0 && len(line) == 1
		}
		test.add(line)
	}
	return cut && test.certain()
}
