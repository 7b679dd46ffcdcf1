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
	"path/filepath"
	"syscall"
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
	// alone is set when the whole input is one file, so that a line number is name enough.
	alone bool
	// first is the file that gave the first document, and sequences the kind of that document.
	first     string
	sequences bool
	// Buffers that all files share.
	head, piece, text []byte
}

// A source is one file being read.
type source struct {
	name string
	// walked is set for files that were found in a folder rather than named.
	walked bool
	// packing and encoding name what was undone to get at the text, if anything.
	packing, encoding string
	// A file gets one warning about its encoding, and one about the characters in its sequences.
	doubted, oddSequence bool
}

func read(ctx context.Context, paths []string, opts Options, lim limits, emit func(Document) error) error {
	filter, err := newFilter(opts.Globs, opts.Excludes)
	if err != nil {
		return err
	}
	// A mistyped last path should not cost the time to read all the others.
	folders := make([]bool, len(paths))
	for i, path := range paths {
		if path == Stdin {
			continue
		}
		info, err := os.Stat(path)
		if err != nil {
			return inFile(path, err)
		}
		folders[i] = info.IsDir()
	}
	r := &reader{
		Options: opts, ctx: ctx, limits: lim, callback: emit, filter: filter,
		report: report{note: opts.Note, warn: opts.Warn, verbose: opts.Verbose},
		budget: unpackBudget{limits: lim},
		alone:  len(paths) == 1 && !folders[0],
		head:   make([]byte, headSize),
		piece:  make([]byte, headSize),
	}
	for i, path := range paths {
		if err := r.readPath(path, folders[i]); err != nil {
			return err
		}
	}
	r.report.flush()
	return nil
}

func (r *reader) readPath(path string, folder bool) error {
	switch {
	case path == Stdin:
		in, release := cancellable(r.ctx, r.Stdin)
		defer release()
		return r.readSource(&source{name: "(standard input)"}, in)
	case folder:
		if r.Format == Auto && !r.Raw {
			r.report.chose(path, "a folder: each file is a document")
		}
		return r.walk(path, "")
	case r.isOutput(path):
		r.report.add(skippedOutput, path)
		return nil
	}
	return r.readFile(path, false)
}

func (r *reader) readFile(path string, walked bool) error {
	src := &source{name: filepath.ToSlash(path), walked: walked}
	mode := os.O_RDONLY
	if walked {
		// This spares four system calls, and a file swapped for a pipe cannot hang the open.
		mode |= syscall.O_NONBLOCK
	}
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return r.settle(src, unreadable{err})
	}
	defer file.Close()
	if !walked {
		// It may be a pipe, where only closing ends a wait.
		defer context.AfterFunc(r.ctx, func() { file.Close() })()
	}
	return r.readSource(src, file)
}

func (r *reader) readSource(src *source, in io.Reader) error {
	return r.settle(src, r.parse(src, in))
}

// unreadable marks a failure that came before the file's first document, so that the file can be
// left out as a whole.
type unreadable struct{ error }

func (u unreadable) Unwrap() error { return u.error }

// settle turns a file's error into a warning where the other files are still worth reading.
func (r *reader) settle(src *source, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errBinary) && !r.alone:
		r.report.add(skippedBinary, src.name)
		return nil
	case src.walked && errors.As(err, new(unreadable)) && !errors.Is(err, errLimit):
		r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", src.name, cause(err)))
		return nil
	}
	return inFile(src.name, err)
}

func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, cause(err))
}

// cause drops the system call and the path from a file error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (r *reader) parse(src *source, in io.Reader) error {
	s, err := peek(in, r.head)
	if err == nil && !r.Raw {
		s, err = r.openText(src, s)
	}
	if err != nil {
		return unreadable{err}
	}
	switch r.formatOf(src, s) {
	case Lines:
		return r.readLines(src, r.lines(s))
	case FASTA:
		return r.readFASTA(src, r.lines(s))
	case FASTQ:
		return r.readFASTQ(src, r.lines(s))
	case JSONL:
		return r.readJSONL(src, r.lines(s))
	}
	return r.readWhole(src, s)
}

// openText returns the UTF-8 text inside s.
func (r *reader) openText(src *source, s stream) (stream, error) {
	s, err := r.unpack(src, s)
	if err != nil {
		return s, err
	}
	if s, err = r.decode(src, s); err != nil {
		return s, err
	}
	// Naming both a file and its encoding says that it is text, whatever it holds.
	if isBinary(s.head) && (src.walked || r.Encoding.name == "") {
		return s, errBinary
	}
	return s, nil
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
	return r.callback(doc)
}
