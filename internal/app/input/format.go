package input

import (
	"bytes"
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
)

// FormatNames holds the name of each Format.
var FormatNames = []string{"auto", "files", "lines", "fasta", "fastq", "jsonl"}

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
func (r *reader) formatOf(src *source, s stream) Format {
	switch {
	case r.Raw:
		return Files
	case r.Format != Auto:
		return r.Format
	case src.inFolder:
		if formatByName(src.name) != Files {
			r.report.add(recordsReadWhole, src.name)
		}
		return Files
	}
	format := formatByContent(s)
	if format == Files {
		format = formatByName(src.name)
	}
	how := map[Format]string{Files: "one document", FASTA: "FASTA", FASTQ: "FASTQ", JSONL: "JSON Lines"}[format]
	for _, origin := range []string{src.encoding, src.compression} {
		if origin != "" {
			how += ", from " + origin
		}
	}
	if format == Files && r.singleFile {
		how += "; --format lines makes one of each line"
	}
	r.report.noteFormat(src.name, how)
	return format
}

// formatByName goes by the extension, under any extensions of compression. It returns Files for an unknown
// one.
func formatByName(name string) Format {
	name = strings.ToLower(name)
	switch ext := path.Ext(name); ext {
	case ".gz", ".bgz", ".gzip", ".zst", ".zstd", ".bz2":
		return formatByName(strings.TrimSuffix(name, ext))
	case ".fasta", ".fa", ".fas", ".fna", ".faa", ".ffn", ".frn", ".fsa", ".mpfa", ".fx":
		return FASTA
	case ".fastq", ".fq":
		return FASTQ
	case ".jsonl", ".ndjson", ".jsonlines":
		return JSONL
	}
	return Files
}

// formatByContent returns Files unless the start of s is plainly something else.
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
	return Files
}
