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

	"github.com/wavetop/wavetop/internal/store/container"
)

// A source is one file being read.
type source struct {
	name string
	// inFolder is set for files that were found in a folder rather than named.
	inFolder bool
	// compression is the file's outermost compression, or "". encoding is the one that it is decoded from,
	// or "" for UTF-8.
	compression, encoding string
	// A file gets one warning about its encoding, and one about the characters in its sequences.
	warnedEncoding, warnedSequence bool
}

// readFile reads a regular file.
func (r *reader) readFile(path string, inFolder bool) error {
	src := &source{name: filepath.ToSlash(path), inFolder: inFolder}
	mode := os.O_RDONLY
	if inFolder {
		// With this flag, Go does not switch the mode on and off again, which spares four system calls.
		// And a file that was just replaced by a pipe cannot block the open.
		mode |= syscall.O_NONBLOCK
	}
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return r.skipOrFail(src, unreadable{err})
	}
	defer file.Close()
	if !inFolder {
		// A named file may be one huge document, and emit checks the context only between documents.
		// Closing the file interrupts the reading.
		defer context.AfterFunc(r.ctx, func() { file.Close() })()
	}
	return r.readSource(src, byteCounter{file, &r.progress.read})
}

func (r *reader) readSource(src *source, in io.Reader) error {
	return r.skipOrFail(src, r.parse(src, in))
}

// unreadable marks a failure that came before the file's first document, so that the file can be
// left out as a whole.
type unreadable struct{ error }

func (u unreadable) Unwrap() error { return u.error }

// skipOrFail decides what an error in reading src means. It returns nil, and reports the file as skipped,
// if the other files are still worth reading. Otherwise it returns the error with the file's name.
func (r *reader) skipOrFail(src *source, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errIndex) && !r.singleFile:
		r.report.add(skippedIndex, src.name)
		return nil
	case errors.Is(err, errBinary) && !r.singleFile:
		r.report.add(skippedBinary, src.name)
		return nil
	case src.inFolder && errors.As(err, new(unreadable)) && !errors.Is(err, errLimit):
		r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", src.name, withoutPath(err)))
		return nil
	}
	return inFile(src.name, err)
}

// inFile puts the name of a file before err, unless that is nil.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, withoutPath(err))
}

// withoutPath drops the system call and the path from a file error.
func withoutPath(err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// parse decompresses and decodes a file, chooses its format, and emits its documents.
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

var errIndex = errors.New("this is an index already; to ask it, name it as a plain file, not packed or through a pipe; " +
	"'wavetop merge' adds documents to it")

// openText decompresses and decodes s to UTF-8. It fails with errIndex or errBinary if s is not text.
func (r *reader) openText(src *source, s stream) (stream, error) {
	s, err := r.decompress(src, s)
	if err != nil {
		return s, err
	}
	if container.StartsWithMagic(s.head) {
		return s, errIndex
	}
	if s, err = r.decode(src, s); err != nil {
		return s, err
	}
	// Naming both a file and its encoding says that it is text, whatever it holds.
	if isBinary(s.head) && (src.inFolder || r.Encoding.name == "") {
		return s, errBinary
	}
	return s, nil
}
