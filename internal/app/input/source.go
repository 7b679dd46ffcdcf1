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
	// walked is set for files that were found in a folder rather than named.
	walked bool
	// packing and encoding name what was undone to get at the text, if anything.
	packing, encoding string
	// A file gets one warning about its encoding, and one about the characters in its sequences.
	doubted, oddSequence bool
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
		// It may be one long document, and emit looks at the context only after that.
		defer context.AfterFunc(r.ctx, func() { file.Close() })()
	}
	return r.readSource(src, byteCounter{file, &r.gauge.read})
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
	case errors.Is(err, errIndex) && !r.alone:
		r.report.add(skippedIndex, src.name)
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

var errIndex = errors.New("this is an index already; to ask it, name it as a plain file, not packed or through a pipe; " +
	"'wavetop merge' adds documents to it")

// openText returns the UTF-8 text inside s.
func (r *reader) openText(src *source, s stream) (stream, error) {
	s, err := r.unpack(src, s)
	if err != nil {
		return s, err
	}
	if container.StartsIndex(s.head) {
		return s, errIndex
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
