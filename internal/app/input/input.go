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

	// TextField and NameField select members of a JSON line; they default to "text" and "id".
	TextField, NameField string
	// SkipBad counts bad JSON lines instead of stopping at the first.
	SkipBad bool

	// Globs and Excludes choose among the files inside folders.
	Globs, Excludes []string
	// Several says that the caller has more input than the paths of this Read, so that one file is treated
	// as one among others.
	Several bool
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
	budget   decompressionBudget
	progress progress
	// singleFile is set when the whole input is one file. A line is then named by its number alone, and a
	// file that cannot be read as text is an error instead of being skipped.
	singleFile bool
	// firstFile gave the first document, and sequences says whether that was a sequence. All later
	// documents must be of the same kind.
	firstFile string
	sequences bool
	// These buffers are reused for every file. head holds its start, piece each later part that readWhole
	// reads, and text the document being put together.
	head, piece, text []byte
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
	if slices.ContainsFunc(kinds, func(kind fs.FileMode) bool { return !kind.IsRegular() }) {
		size = 0
	}
	r := &reader{
		Options: opts, ctx: ctx, limits: lim, callback: emit, filter: filter,
		report:     report{note: opts.Note, warn: opts.Warn, verbose: opts.Verbose},
		budget:     decompressionBudget{limits: lim},
		progress:   progress{size: size},
		singleFile: len(paths) == 1 && !kinds[0].IsDir() && !opts.Several,
		head:       make([]byte, headSize),
		piece:      make([]byte, headSize),
	}
	for i, path := range paths {
		if err := r.readPath(path, kinds[i]); err != nil {
			return err
		}
	}
	r.report.flush()
	return nil
}

// readPath reads one of the paths that the user named.
func (r *reader) readPath(path string, kind fs.FileMode) error {
	switch {
	case path == Stdin:
		return r.readPipe("(standard input)", func() (io.ReadCloser, error) { return io.NopCloser(r.Stdin), nil })
	case kind.IsDir():
		if r.Format == Auto && !r.Raw {
			r.report.noteFormat(path, "a folder: each file is a document")
		}
		return r.walk(joinable(path), "")
	case r.isOutput(path):
		r.report.add(skippedOutput, path)
		return nil
	case !kind.IsRegular():
		return r.readPipe(path, func() (io.ReadCloser, error) { return os.Open(path) })
	}
	return r.readFile(path, false)
}

// emit hands a document of src to the caller, after the checks that all formats share.
func (r *reader) emit(src *source, doc Document) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	if len(doc.Name) > r.limits.name.bytes {
		return r.limits.name.exceeded("a name")
	}
	if r.firstFile == "" {
		r.firstFile, r.sequences = src.name, doc.Sequence
	}
	if doc.Sequence != r.sequences {
		return fmt.Errorf("cannot share an index with %s, since case and spaces count in text but not in sequences; "+
			"index them apart, or both as text with --format files", r.firstFile)
	}
	if src.compression != "" {
		if err := r.budget.spend(len(doc.Name) + documentCost); err != nil {
			return err
		}
	}
	doc.File, doc.Done = src.name, r.progress.done()
	return r.callback(doc)
}
