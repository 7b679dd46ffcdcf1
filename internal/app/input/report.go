package input

import (
	"fmt"
	"slices"
	"strings"
)

// A finding is a kind of thing that the user should hear of. Each kind makes one line, however often it occurs.
type finding uint8

const (
	skippedBinary finding = iota
	skippedIndex
	skippedUnreadable
	skippedSpecial
	skippedFolderLink
	skippedVersionControl
	skippedOutput
	skippedByFilter
	skippedLine
	skippedPreamble
	notUTF8
	notInEncoding
	looksLikeUTF8
	looksLikeJIS
	oddSequence
	namedByLine
	recordsReadWhole
)

// findingMessages holds the parts of each finding's message.
var findingMessages = [...]struct {
	// In text, %s stands for the count followed by the singular one or the plural many.
	text, one, many, advice string
	// expected findings are notes rather than warnings.
	expected bool
}{
	skippedBinary:         {"skipped %s", "binary file", "binary files", "--raw skips none", false},
	skippedIndex:          {"skipped %s", "index", "indexes", "'wavetop merge' joins indexes", false},
	skippedUnreadable:     {"skipped %s", "unreadable path", "unreadable paths", "", false},
	skippedSpecial:        {"skipped %s", "pipe, socket or device", "pipes, sockets or devices", "", false},
	skippedFolderLink:     {"skipped %s", "link to a folder", "links to folders", "name a link to have it read", false},
	skippedVersionControl: {"skipped %s", "version-control folder", "version-control folders", "", true},
	skippedOutput:         {"skipped %s", "output file", "output files", "", true},
	skippedByFilter:       {"skipped %s by --glob or --exclude", "path", "paths", "", true},
	skippedLine:           {"skipped %s", "bad line", "bad lines", "", false},
	skippedPreamble:       {"skipped the text before the first '>' in %s", "file", "files", "", false},
	notUTF8:               {"%s not valid UTF-8", "file is", "files are", "name the encoding, as in --encoding windows-1252", false},
	notInEncoding:         {"%s bytes that do not decode", "file has", "files have", "try another --encoding", false},
	looksLikeUTF8:         {"%s like UTF-8", "file looks", "files look", "--encoding may garble such text", false},
	looksLikeJIS:          {"%s like ISO-2022-JP", "file looks", "files look", "if so, give --encoding iso-2022-jp", false},
	oddSequence:           {"%s digits or signs in sequences", "file has", "files have", "they are kept, and interrupt matches", false},
	namedByLine:           {"%s the --name-field", "line lacks", "lines lack", "the line number stands in", false},
	recordsReadWhole:      {"read %s whole", "file of records", "files of records", "--format fasta, fastq or jsonl splits them", false},
}

// A report gathers findings, so that a folder of thousands of odd files makes a few lines.
type report struct {
	note, warn func(string)
	verbose    bool
	choices    []string // the ways of reading that noteFormat has announced
	found      [len(findingMessages)]struct {
		count    int
		examples []string
	}
}

// noteFormat tells the user how a path is read. Unless verbose, it keeps quiet if an earlier one was read
// the same way.
func (r *report) noteFormat(name, how string) {
	known := slices.Contains(r.choices, how)
	if !known {
		r.choices = append(r.choices, how)
	}
	if r.note != nil && (!known || r.verbose) {
		r.note(fmt.Sprintf("reading %s as %s", name, how))
	}
}

// add counts a finding and keeps its first few examples for flush. If verbose, it reports the finding at
// once.
func (r *report) add(f finding, example string) {
	const maxExamples = 3
	if r.verbose {
		r.say(f, 1, example)
		return
	}
	t := &r.found[f]
	if t.count++; t.count <= maxExamples {
		t.examples = append(t.examples, example)
	}
}

// flush reports each kind of finding that occurred, in one line.
func (r *report) flush() {
	for f, t := range r.found {
		examples := strings.Join(t.examples, ", ")
		if more := t.count - len(t.examples); more > 0 {
			examples += fmt.Sprintf(" and %d more that --verbose lists", more)
		}
		if t.count > 0 {
			r.say(finding(f), t.count, examples)
		}
	}
}

func (r *report) say(f finding, count int, examples string) {
	w := findingMessages[f]
	noun, tell := w.many, r.warn
	if count == 1 {
		noun = w.one
	}
	if w.expected {
		tell = r.note
	}
	message := fmt.Sprintf(w.text, fmt.Sprint(count, " ", noun)) + " (" + examples + ")"
	if w.advice != "" {
		message += "; " + w.advice
	}
	if tell != nil {
		tell(message)
	}
}
