package input

import (
	"bytes"
	"errors"
	"fmt"
)

// isComment knows the comment marks of the Pearson and BLAST dialects.
func isComment(line []byte) bool { return line[0] == ';' || line[0] == '#' || line[0] == '!' }

func (r *reader) readFASTA(src *source, lines *lineScanner) error {
	var rec record
	prose := 0 // the first line of text before any record
	for lines.scanFilled() {
		switch line := bytes.TrimSpace(lines.line); {
		case line[0] == '>':
			if rec.line > 0 {
				if err := r.emitRecord(src, rec); err != nil {
					return err
				}
			}
			rec = r.startRecord(src, line, lines.number)
		case isComment(line):
		case rec.line > 0:
			if err := r.addSequence(src, line); err != nil {
				return lines.at(err)
			}
		case letters(line) == len(line) && len(line) >= longerThanWords:
			return lines.at(errors.New("a sequence with no '>' title before it; for one sequence a line use --format lines"))
		case prose == 0:
			prose = lines.number
		}
	}
	switch {
	case lines.err != nil:
		return lines.err
	case rec.line == 0 && prose > 0:
		return atLine(prose, errors.New("not FASTA, as no line starts with '>'; choose another --format"))
	case rec.line == 0:
		return nil
	case prose > 0:
		r.report.add(skippedPreamble, fmt.Sprintf("%s line %d", src.name, prose))
	}
	return r.emitRecord(src, rec)
}

// looksLikeFASTA tells FASTA from mail and Markdown, whose lines also start with '>'.
func looksLikeFASTA(head []byte) bool {
	// Later oddities are for the parser to name; they must not turn the file into plain text.
	const enoughLetters, mostPreamble = 100, 5
	var test likeness
	titles, preamble, quoted := 0, 0, false
	for line := range bytes.Lines(head) {
		switch line = bytes.TrimSpace(line); {
		case len(line) == 0 || isComment(line):
		case line[0] == '>':
			titles++
			quoted = quoted || bytes.HasPrefix(line, []byte("> "))
		case titles == 0:
			preamble++
		default:
			test.add(line)
		}
		if preamble > mostPreamble || test.letters >= enoughLetters {
			break
		}
	}
	return test.certain() || preamble == 0 && test.passes() && (!quoted || !test.wordy)
}
