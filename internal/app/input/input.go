// Package input turns files, folders and standard input into a stream of documents. It unpacks,
// decodes and parses; rewriting the text (accents, case, line ends) is left to the index.
package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// A Document is a file, a line or a record.
type Document struct {
	Name string
	// Text is valid until the callback that got it returns.
	Text []byte
	// Sequence marks FASTA and FASTQ records. It is the same for all documents of one Read.
	Sequence bool
	// Done is the share of the input that has been read, or 0 if a folder or a pipe leaves its size unknown.
	Done float64
}

// Options say how to read. The zero value decides everything by itself.
type Options struct {
	Format Format
	// Raw makes every file one document, byte for byte. Format and Encoding are then ignored.
	Raw bool
	// Encoding applies to files without a byte-order mark.
	Encoding Encoding

	// TextField and NameField select members of a JSON line; they default to "text" and "id".
	TextField, NameField string
	// SkipBad counts bad JSON lines instead of stopping at the first.
	SkipBad bool

	// Globs and Excludes choose among the files inside folders.
	Globs, Excludes []string
	// Output is a file to leave out of folders.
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

// Read calls emit for each document of paths, in order, and holds only one in memory at a time.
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
	ctx      context.Context
	limits   limits
	callback func(Document) error
	filter   filter
	report   report
	budget   unpackBudget
	gauge    gauge
	// alone is set when the whole input is one file, so that a line number is name enough.
	alone bool
	// first is the file that gave the first document, and sequences the kind of that document.
	first     string
	sequences bool
	// Buffers that all files share.
	head, piece, text []byte
}

func read(ctx context.Context, paths []string, opts Options, lim limits, emit func(Document) error) error {
	filter, err := newFilter(opts.Globs, opts.Excludes)
	if err != nil {
		return err
	}
	// A mistyped last path should not cost the time to read all the others.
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
	if slices.ContainsFunc(kinds, func(kind fs.FileMode) bool { return !kind.IsRegular() }) {
		size = 0
	}
	r := &reader{
		Options: opts, ctx: ctx, limits: lim, callback: emit, filter: filter,
		report: report{note: opts.Note, warn: opts.Warn, verbose: opts.Verbose},
		budget: unpackBudget{limits: lim},
		gauge:  gauge{size: size},
		alone:  len(paths) == 1 && !kinds[0].IsDir(),
		head:   make([]byte, headSize),
		piece:  make([]byte, headSize),
	}
	for i, path := range paths {
		if err := r.readPath(path, kinds[i]); err != nil {
			return err
		}
	}
	r.report.flush()
	return nil
}

func (r *reader) readPath(path string, kind fs.FileMode) error {
	switch {
	case path == Stdin:
		return r.readLive("(standard input)", func() (io.ReadCloser, error) { return io.NopCloser(r.Stdin), nil })
	case kind.IsDir():
		if r.Format == Auto && !r.Raw {
			r.report.chose(path, "a folder: each file is a document")
		}
		return r.walk(cleanable(path), "")
	case r.isOutput(path):
		r.report.add(skippedOutput, path)
		return nil
	case !kind.IsRegular():
		return r.readLive(path, func() (io.ReadCloser, error) { return os.Open(path) })
	}
	return r.readFile(path, false)
}

func (r *reader) emit(src *source, doc Document) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	if len(doc.Name) > r.limits.name.bytes {
		return r.limits.name.exceeded("a name")
	}
	if r.first == "" {
		r.first, r.sequences = src.name, doc.Sequence
	}
	if doc.Sequence != r.sequences {
		return fmt.Errorf("cannot share an index with %s, since case and spaces count in text but not in sequences; "+
			"index them apart, or both as text with --format files", r.first)
	}
	if src.packing != "" {
		if err := r.budget.spend(len(doc.Name) + documentCost); err != nil {
			return err
		}
	}
	doc.Done = r.gauge.done()
	return r.callback(doc)
}
