package input

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// A Document is a file, a line or a record.
type Document struct {
	Name string
	// File is the name of the file that it came from.
	File string
	// Text is valid until the callback that got it returns.
	Text []byte
	// Sequence marks FASTA and FASTQ records. It is the same for all documents of one Read.
	Sequence bool
	// Done is the share of the input that has been read, or 0 if a folder or a pipe leaves its size unknown.
	Done float64
}

// Options say how to read. The zero value detects the format and the encoding of each file.
type Options struct {
	Format Format
	// Raw makes every file one document, byte for byte. Format and Encoding are then ignored.
	Raw bool
	// Encoding applies to files without a byte-order mark.
	Encoding Encoding
	// FallbackEncoding applies to what is not valid UTF-8.
	FallbackEncoding Encoding
	// Binary reads files that have a zero byte, instead of skipping them.
	Binary bool
	// PerFile joins the records of a file into one document, with Separator between them.
	PerFile bool
	// Ungap drops the gaps of an alignment from sequences.
	Ungap bool

	// TextFields and NameField select members of a JSON object, or columns; they default to "text" and "id".
	TextFields []string
	NameField  string
	// SkipBad counts bad records instead of stopping at the first.
	SkipBad bool

	// FilesFrom is a file that lists more paths, or Stdin.
	FilesFrom string
	// Globs and Excludes choose among the files inside folders, archives and that list.
	Globs, Excludes []string
	// Several says that the caller has more input than the paths of this Read, so that one file is treated
	// as one among others.
	Several bool
	// Part, if set, is the share of the input to read. There must be no pipe among the paths.
	Part *Part
	// Output is the index file being written, which is skipped if it is among the input.
	Output string

	// MaxDocument, if set, lowers the limit on a document's bytes. Going over it gives ErrMaxDocument.
	MaxDocument int64

	// Stdin is read for the path "-".
	Stdin io.Reader
	// Note is told which format was chosen, and Warn what was skipped or is doubtful. Either may be nil.
	Note, Warn func(message string)
	// Verbose makes warnings name every file instead of a few.
	Verbose bool
}

// hasFields reports whether the options ask for records with fields: JSON, CSV or TSV.
func (o *Options) hasFields() bool { return len(o.TextFields) > 0 || o.NameField != "" || o.SkipBad }

// expectsSequences reports whether sequences are to be recognized inside folders too.
func (o *Options) expectsSequences() bool {
	return o.Format == Auto && !o.hasFields() && (o.PerFile || o.Ungap)
}

// textFields returns the text fields, each once.
func (o *Options) textFields() (fields []string) {
	for _, field := range o.TextFields {
		if field != "" && !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	if fields == nil {
		return []string{"text"}
	}
	return fields
}

func (o *Options) nameField() string { return cmp.Or(o.NameField, "id") }

// Read calls emit for each document of paths, in order, and holds only one in memory at a time, apart from a
// few small files at the start.
// It stops at the first error, be it its own, emit's or the context's.
func Read(ctx context.Context, paths []string, opts Options, emit func(Document) error) error {
	lim := defaultLimits
	if 0 < opts.MaxDocument && opts.MaxDocument < int64(lim.document.bytes) {
		lim.document = sizeLimit{int(opts.MaxDocument), ErrMaxDocument}
	}
	return read(ctx, paths, opts, lim, emit)
}

// A reader is the state of one Read.
type reader struct {
	Options
	emitter
	roots
	ctx      context.Context
	limits   limits
	filter   filter
	report   report
	budget   decompressionBudget
	progress progress
	// With Options.Part, share places each file, and cut is set while one is divided.
	share *share
	cut   *cut
	// seenFields has the text fields that some record had.
	seenFields map[string]bool
	// These buffers are reused for every file. head holds its start, piece each later part that readWhole
	// reads, and text the document being put together.
	head, piece, text []byte
}

// roots are the paths that the user named, with their kinds, and those of Options.FilesFrom.
type roots struct {
	paths, listed []string
	kinds         []fs.FileMode
}

func newReader(ctx context.Context, roots roots, opts Options, lim limits, filter filter, emit func(Document) error) *reader {
	return &reader{
		Options: opts, roots: roots, ctx: ctx, limits: lim, emitter: emitter{callback: emit}, filter: filter,
		report:     report{note: opts.Note, warn: opts.Warn, verbose: opts.Verbose},
		budget:     decompressionBudget{limits: lim},
		seenFields: map[string]bool{},
		head:       make([]byte, headSize),
		piece:      make([]byte, headSize),
	}
}

// read is Read with the limits as an argument, so that tests can lower them.
func read(ctx context.Context, paths []string, opts Options, lim limits, emit func(Document) error) error {
	filter, err := newFilter(opts.Globs, opts.Excludes)
	if err != nil {
		return err
	}
	// Look at every path first, so that a mistyped last one is reported before the others are read.
	kinds, size := make([]fs.FileMode, len(paths)), int64(0)
	for i, path := range paths {
		if path == Stdin {
			kinds[i] = fs.ModeNamedPipe
			continue
		}
		if path == "" {
			return errors.New("a path is empty; the current folder is '.'")
		}
		info, err := os.Stat(path)
		if err != nil {
			return inFile(path, err)
		}
		kinds[i], size = info.Mode().Type(), size+info.Size()
	}
	if opts.FilesFrom != "" || slices.ContainsFunc(kinds, func(kind fs.FileMode) bool { return !kind.IsRegular() }) {
		size = 0
	}
	r := newReader(ctx, roots{paths: paths, kinds: kinds}, opts, lim, filter, emit)
	if r.progress.size = size; opts.FilesFrom != "" {
		if r.listed, err = r.loadList(); err != nil {
			return err
		}
	}
	if opts.Part != nil {
		return r.readPart()
	}
	return r.readPaths()
}

func (r *reader) readPaths() error {
	alone := len(r.paths) == 1 && r.FilesFrom == "" && !r.Several
	for i, path := range r.paths {
		if err := r.readPath(path, r.kinds[i], alone); err != nil {
			return err
		}
	}
	if err := r.readListed(r.listed); err != nil {
		return err
	}
	return r.finish()
}

// finish emits what was held back, and reports the findings and the options that had no effect.
func (r *reader) finish() error {
	for _, field := range r.textFields() {
		if len(r.TextFields) > 1 && r.firstFile != "" && !r.seenFields[field] {
			r.report.add(unusedField, field)
		}
	}
	if r.Ungap && !r.sequences && (r.Part == nil || r.firstFile != "") && r.Warn != nil {
		r.Warn("--ungap has no effect, since no FASTA or FASTQ was read")
	}
	if err := r.releaseHeld(); err != nil {
		return err
	}
	r.report.flush()
	return nil
}

// readPath reads one of the paths that the user named. alone says that it is the only one.
func (r *reader) readPath(path string, kind fs.FileMode, alone bool) error {
	src := &source{name: filepath.ToSlash(path), alone: alone, head: r.head}
	read := func(in io.Reader) error { return r.readSource(src, in) }
	switch {
	case path == Stdin:
		src.name = stdinName
		return r.withPipe(r.openStdin, read)
	case kind.IsDir():
		if r.Format == Auto && !r.Raw && !r.hasFields() && (!r.Ungap || r.PerFile) {
			r.report.noteFormat(path, "a folder: each file is a document")
		}
		dir := joinable(path)
		return r.walk(dir, place{root: strings.TrimSuffix(filepath.ToSlash(filepath.Join(dir, "x")), "x")})
	case r.isOutput(path):
		r.report.add(skippedOutput, path)
		return nil
	case !kind.IsRegular():
		return r.withPipe(func() (io.ReadCloser, error) { return os.Open(path) }, read)
	}
	return r.readRegular(path, src)
}
