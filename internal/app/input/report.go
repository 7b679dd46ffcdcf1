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
	skippedMemberLink
	skippedArchive
	skippedStray
	skippedLine
	skippedNull
	skippedShortRow
	skippedRest
	skippedPreamble
	notUTF8
	notInEncoding
	looksLikeUTF8
	looksLikeJIS
	mixedEncodings
	maybeMixed
	lateUTF16
	oddSequence
	hasGaps
	alignmentAsText
	stillPacked
	quotedRows
	onlyColumn
	unusedField
	escapesKept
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
	skippedBinary:         {"skipped %s", "binary file", "binary files", "each has a zero byte, and --binary reads it all the same", false},
	skippedIndex:          {"skipped %s", "index", "indexes", "'wavetop merge' joins indexes", false},
	skippedUnreadable:     {"skipped %s", "unreadable path", "unreadable paths", "", false},
	skippedSpecial:        {"skipped %s", "pipe, socket or device", "pipes, sockets or devices", "", false},
	skippedFolderLink:     {"skipped %s", "link to a folder", "links to folders", "name a link to have it read", false},
	skippedVersionControl: {"skipped %s", "version-control folder", "version-control folders", "", true},
	skippedOutput:         {"skipped %s", "output file", "output files", "", true},
	skippedByFilter:       {"skipped %s by --glob or --exclude", "path", "paths", "", true},
	skippedLine:           {"skipped %s", "bad line", "bad lines", "", false},
	skippedMemberLink:     {"skipped %s inside an archive", "link", "links", "unpack the archive to have links followed", false},
	skippedArchive:        {"skipped the rest of %s", "archive", "archives", "", false},
	skippedStray:          {"skipped %s not in the input's format", "file that is", "files that are", "--format says how input is read", false},
	skippedNull:           {"skipped %s", "record whose text is null", "records whose text is null", "", false},
	skippedShortRow:       {"skipped %s before the text column", "row that ends", "rows that end", "", false},
	skippedRest:           {"skipped the rest of %s", "broken JSON file", "broken JSON files", "", false},
	mixedEncodings:        {"%s between UTF-16 and UTF-8", "file changes", "files change", "both parts are read", false},
	maybeMixed:            {"%s from UTF-16 to UTF-8", "file may change", "files may change", "the rest is read as UTF-16", false},
	lateUTF16:             {"%s from UTF-8 to UTF-16", "file changes", "files change", "that part is not decoded, so split the file there", false},
	hasGaps:               {"%s gaps in sequences", "file has", "files have", "they interrupt matches, and --ungap drops them", false},
	alignmentAsText:       {"read %s as plain text", "alignment", "alignments", "gaps and line breaks interrupt matches; convert to FASTA, and give --ungap", false},
	stillPacked:           {"read %s without unpacking", "file", "files", "unpack such files first", false},
	quotedRows:            {"%s lines that look like rows", "quoted cell holds", "quoted cells hold", "if the table has no quoting, --format lines keeps them apart", false},
	onlyColumn:            {"took the first line of %s for the header of a single column", "file", "files", "--format lines reads every line", false},
	unusedField:           {"no record has %s", "of the text fields", "of the text fields", "", false},
	escapesKept:           {"read %s whole, with \\u escapes undecoded", "JSON file", "JSON files", "--text-field FIELD searches the text of a field", false},
	skippedPreamble:       {"skipped the text before the first '>' in %s", "file", "files", "", false},
	notUTF8:               {"%s not valid UTF-8", "file is", "files are", "name the encoding, as in --encoding windows-1252, or --fallback-encoding if other files are UTF-8", false},
	notInEncoding:         {"%s bytes that do not decode", "file has", "files have", "try another --encoding", false},
	looksLikeUTF8:         {"%s like UTF-8", "file looks", "files look", "--encoding may garble such text, which --fallback-encoding leaves alone", false},
	looksLikeJIS:          {"%s like ISO-2022-JP", "file looks", "files look", "if so, give --encoding iso-2022-jp", false},
	oddSequence:           {"%s digits or signs in sequences", "file has", "files have", "they are kept, and interrupt matches", false},
	namedByLine:           {"%s the --name-field", "record lacks", "records lack", "the record's number stands in, as it does when the field is inside an array", false},
	recordsReadWhole:      {"read %s whole", "file of records", "files of records", "--format fasta, fastq or jsonl reads their records, which --per-file joins", false},
}

// A report gathers findings, so that a folder of thousands of odd files makes a few lines.
type report struct {
	note, warn func(string)
	verbose    bool
	choices    []string // the ways of reading that noteFormat has announced
	last       string   // the example that addOnce saw last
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

// addOnce is add, unless the example is that of the call before.
func (r *report) addOnce(f finding, example string) {
	if example != r.last {
		r.last = example
		r.add(f, example)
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

// maxListed is how many names listNames shows.
const maxListed = 50

// listNames lists the fields or columns to choose from.
func listNames(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), maxListed)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > maxListed {
		quoted = append(quoted, "...")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
