package input

import (
	"bytes"
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/internal/text/normal"
)

// A Format says how a file divides into documents.
type Format uint8

// The formats. Auto decides for each named file, and means Files inside a folder.
const (
	Auto Format = iota
	Files
	Lines
	FASTA
	FASTQ
	JSONL
	JSON
	CSV
	TSV
)

// FormatNames holds the name of each Format.
var FormatNames = []string{"auto", "files", "lines", "fasta", "fastq", "jsonl", "json", "csv", "tsv"}

func (f Format) String() string { return FormatNames[f] }

// UnmarshalText takes one of FormatNames, in any case.
func (f *Format) UnmarshalText(text []byte) error {
	i := slices.Index(FormatNames, strings.ToLower(string(text)))
	if i < 0 {
		return errors.New("the formats are " + strings.Join(FormatNames, ", "))
	}
	*f = Format(i)
	return nil
}

// formatOf decides how to read src. With Auto, a named file is judged by its content and then by its
// extension, and the user is told the choice.
func (r *reader) formatOf(src *source, s *stream) Format {
	if r.Format != Auto {
		return r.Format
	}
	byName := formatByName(src.name)
	if src.inFolder && !r.hasFields() {
		if r.expectsSequences() {
			if format := cmp.Or(formatByContent(*s), byName); format == FASTA || format == FASTQ {
				return format
			}
		} else if byName == FASTA || byName == FASTQ || byName == JSONL {
			r.report.add(recordsReadWhole, src.name)
		}
		return Files
	}
	format := r.chooseFormat(src, s, byName)
	if src.inFolder {
		return format
	}
	how := map[Format]string{
		Files: "one document", FASTA: "FASTA", FASTQ: "FASTQ", JSONL: "JSON Lines", JSON: "JSON", CSV: "CSV", TSV: "TSV",
	}[format]
	for _, origin := range []string{src.encoding, src.compression} {
		if origin != "" {
			how += ", from " + origin
		}
	}
	switch {
	case format != Files:
	case src.isJSON:
		how += `, as its JSON has no field "text"; --text-field FIELD makes one of each object`
	case byName == CSV || byName == TSV:
		how += "; --text-field COLUMN makes one of each row"
	case src.alone:
		how += "; --format lines makes one of each line"
	}
	r.report.noteFormat(src.name, how)
	return format
}

// chooseFormat weighs the content of a file against the format of its extension. A table, or JSON that lacks
// the default field, is divided only if a flag asks for fields: it is good text as it is.
func (r *reader) chooseFormat(src *source, s *stream, byName Format) Format {
	byContent, shape := formatByContent(*s), r.sniffJSON(s)
	meantAsJSON := byContent == JSONL || byName == JSONL || r.hasFields()
	switch {
	case byContent == JSONL && (shape.oneALine || shape.flawed):
		return JSONL
	case shape.objects > 0 && (meantAsJSON || shape.hasText) && (!shape.flawed || byName == JSON || !shape.oneALine && meantAsJSON):
		return JSON
	case !r.hasFields() && byContent != Auto:
		return byContent
	case !r.hasFields() && (byName == FASTA || byName == FASTQ || byName == JSONL):
		return byName
	case !r.hasFields():
		src.isJSON = shape.objects > 0 && !shape.flawed
		return Files
	case byName == CSV || byName == TSV:
		return byName
	case byName == JSON && (!hasJSONLine(s.head) || startsWithAny(s.head, "[")):
		return JSON
	case byName == JSONL || hasJSONLine(s.head) || startsWithAny(s.head, "{"):
		return JSONL
	}
	return CSV
}

func hasJSONLine(head []byte) bool {
	for line := range bytes.Lines(head) {
		if looksLikeJSONL(line, false) {
			return true
		}
	}
	return false
}

// startsWithAny reports whether the first byte of head that is not white space is one of chars.
func startsWithAny(head []byte, chars string) bool {
	head = bytes.TrimSpace(head)
	return len(head) > 0 && strings.IndexByte(chars, head[0]) >= 0
}

// isStray reports whether a file among others is plainly not in the format, as a README among genomes is
// not. One that has the format's extension is never a stray, so that its flaws are errors.
func (r *reader) isStray(src *source, s stream, format Format) bool {
	byName := formatByName(src.name)
	if src.alone || format <= Lines || byName == format || len(bytes.TrimSpace(s.head)) == 0 {
		return false
	}
	switch format {
	case FASTA:
		if startsWithAny(s.head, ">") && !isReadme(src.name) {
			return false
		}
		text := normal.LineEnds.Append([]byte{'\n'}, s.head)
		title := bytes.Index(text, []byte("\n>"))
		return !looksLikeFASTA(text) && (title < 0 || !looksLikeFASTA(text[title:]))
	case FASTQ:
		return !startsWithAny(s.head, "@")
	case CSV, TSV:
		h, found := r.findHeader(s.head, format)
		return byName != CSV && byName != TSV && (!found || len(h.columns(r.textFields()[0])) == 0)
	}
	return byName != JSON && byName != JSONL && !hasJSONLine(s.head) && !startsWithAny(bytes.TrimLeft(s.head, "[ \t\r\n"), "{")
}

// extension returns that of a name in lower case, under any extensions of compression.
func extension(name string) string {
	switch ext := strings.ToLower(path.Ext(name)); ext {
	case ".gz", ".bgz", ".gzip", ".zst", ".zstd", ".bz2", ".xz":
		return extension(name[:len(name)-len(path.Ext(name))])
	default:
		return ext
	}
}

// formatByName goes by the extension. It returns Auto for an unknown one.
func formatByName(name string) Format {
	switch extension(name) {
	case ".fasta", ".fa", ".fas", ".fna", ".faa", ".ffn", ".frn", ".fsa", ".mpfa", ".fx":
		return FASTA
	case ".fastq", ".fq":
		return FASTQ
	case ".jsonl", ".ndjson", ".jsonlines":
		return JSONL
	case ".json":
		return JSON
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	}
	return Auto
}

// formatByContent returns Auto unless the start of s is plainly something else.
func formatByContent(s stream) Format {
	text := bytes.TrimSpace(normal.LineEnds.Append(nil, s.head))
	first, rest, ended := bytes.Cut(text, []byte{'\n'})
	switch {
	case looksLikeJSONL(first, !ended && s.rest != nil):
		return JSONL
	case bytes.HasPrefix(first, []byte{'@'}) && looksLikeFASTQ(rest, s.rest != nil):
		return FASTQ
	case looksLikeFASTA(text):
		return FASTA
	}
	return Auto
}
