package input

import (
	"bytes"
	"errors"
)

// isComment reports whether a line, which is not empty, is a comment in the Pearson or BLAST dialect of
// FASTA.
func isComment(line []byte) bool { return line[0] == ';' || line[0] == '#' || line[0] == '!' }

// readFASTA makes a document of each record: a title line that starts with '>', and the lines of sequence
// up to the next title. Text before the first title is skipped with a warning.
func (r *reader) readFASTA(src *source, lines *lineScanner) error {
	var rec record
	preambleLine := 0 // the number of the first line of text before any record, or 0
	for lines.scanNonBlank() {
		switch line := bytes.TrimSpace(lines.line); {
		case line[0] == '>':
			if rec.line > 0 {
				if err := r.emitSequence(src, rec); err != nil {
					return err
				}
			}
			rec = r.startRecord(src, line, lines.number)
		case isComment(line):
		case rec.line > 0:
			if err := r.addSequence(src, line); err != nil {
				return lines.at(err)
			}
		case residuePrefix(line) == len(line) && len(line) >= minSequenceRun:
			return lines.at(errors.New("a sequence with no '>' title before it; for one sequence a line use --format lines"))
		case preambleLine == 0:
			preambleLine = lines.number
		}
	}
	switch {
	case lines.err != nil:
		return lines.err
	case rec.line == 0 && preambleLine > 0:
		return atLine(preambleLine, errors.New("not FASTA, as no line starts with '>'; choose another --format"))
	case rec.line == 0:
		return nil
	case preambleLine > 0:
		r.report.add(skippedPreamble, src.at(preambleLine))
	}
	return r.emitSequence(src, rec)
}

// looksLikeFASTA tells FASTA from mail and Markdown, whose lines also start with '>'.
func looksLikeFASTA(head []byte) bool {
	// Only the first letters are judged. A flaw further on should get the parser's error with its line
	// number, and not make the whole file plain text.
	const enoughLetters, maxPreamble = 100, 5
	var sniff sniffer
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
			sniff.add(line)
		}
		if preamble > maxPreamble || sniff.letters >= enoughLetters {
			break
		}
	}
	return sniff.certain() || preamble == 0 && sniff.likely() && (!quoted || !sniff.proseLetter)
}
