package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"github.com/wavetop/wavetop/internal/store/container"
)

// A source is one file, or one member of an archive, being read.
type source struct {
	name string
	// inFolder is set for files that were found, in a folder, an archive or a list, rather than named.
	inFolder bool
	// optional is set for a file in a folder or a list, and for its members. An archive there that is over a
	// limit is skipped, if that is known before it is unpacked.
	optional bool
	// alone is set if this is the whole input. A line is then named by its number alone, and a file that
	// cannot be read as text is an error instead of being skipped.
	alone bool
	// place is where a file was found. included says that a glob asks for it, and so for all its members;
	// membersOnly, that globs ask for other files, so it is read only if it is an archive.
	place                 place
	included, membersOnly bool
	// file is set for a regular file on disk, and head is the buffer for its start.
	file *os.File
	head []byte
	// layers counts the compression and the archives around it. counted says that the outermost of these
	// has been credited to the decompressionBudget.
	layers  int
	counted bool
	// compression is the file's outermost compression, or "". encoding is the one that it is decoded from,
	// or "" for UTF-8.
	compression, encoding string
	// skipped is set if reading starts within the file. Lines are numbered from there.
	skipped skippedLines
	// isJSON is set for JSON that is read as one document.
	isJSON bool
	// A file gets one warning about its encoding, one about the characters in its sequences, and one about gaps.
	warnedEncoding, warnedSequence, warnedGaps bool
}

// at names a line of the file in a message.
func (src *source) at(line int) string {
	if src.skipped.bytes > 0 {
		return fmt.Sprintf("%s line %d from byte %d on", src.name, line, src.skipped.bytes)
	}
	return fmt.Sprintf("%s line %d", src.name, line)
}

// readRegular reads a regular file, or what Options.Part has of it.
func (r *reader) readRegular(path string, src *source) error {
	if r.share != nil {
		return r.readShareOf(path, src)
	}
	return r.readFile(path, src)
}

// readFile opens and reads a regular file.
func (r *reader) readFile(path string, src *source) error {
	mode := os.O_RDONLY
	if src.inFolder {
		// With this flag, Go does not switch the mode on and off again, which spares four system calls.
		// And a file that was just replaced by a pipe cannot block the open.
		mode |= syscall.O_NONBLOCK
	}
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return r.skipOrFail(src, unreadable{err})
	}
	defer file.Close()
	if src.file = file; !src.inFolder || hasArchiveName(src.name) {
		// A named file or an archive may be one huge document, and emit checks the context only between documents.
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
	var damage damageError
	switch isDamage := errors.As(err, &damage); {
	case err == nil:
		return nil
	case r.ctx.Err() != nil:
		return r.ctx.Err()
	case isDamage && damage.archive != src:
		return err // the archive around src deals with it
	case isDamage && src.inFolder:
		r.report.add(skippedArchive, fmt.Sprintf("%s: %v", src.name, damage))
		return nil
	case isDamage:
		return inFile(src.name, damage)
	case errors.As(err, new(fileError)): // a member's, whose name has that of src
		return err
	case errors.Is(err, ErrMaxDocument) && src.counted && r.budget.overRatio():
		return inFile(src.name, fmt.Errorf("it unpacks to over %d times its size, as a decompression bomb does, and %w", r.limits.maxRatio, err))
	case errors.Is(err, errIndex) && !src.alone:
		r.report.add(skippedIndex, src.name)
		return nil
	case errors.Is(err, errBinary) && !src.alone:
		r.report.add(skippedBinary, src.name)
		return nil
	case src.inFolder && errors.As(err, new(unreadable)) && !errors.Is(err, errLimit),
		!src.alone && errors.Is(err, errUnsupported),
		src.optional && src.file == nil && errors.Is(err, errTooDeep):
		r.report.add(skippedUnreadable, fmt.Sprintf("%s: %v", src.name, withoutPath(err)))
		return nil
	}
	return inFile(src.name, err)
}

// A fileError starts with the name of its file.
type fileError struct{ error }

func (e fileError) Unwrap() error { return e.error }

// inFile puts the name of a file before err, unless that is nil.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fileError{fmt.Errorf("%s: %w", name, withoutPath(err))}
}

// withoutPath drops the system call and the path from a file error.
func withoutPath(err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// parse unpacks and decodes a file, chooses its format, and emits its documents.
func (r *reader) parse(src *source, in io.Reader) error {
	s, err := peek(in, src.head)
	if err == nil && r.Raw {
		return r.readWhole(src, s)
	}
	if err == nil {
		s, err = r.decompress(src, s)
	}
	if err != nil {
		return unreadable{err}
	}
	if wantsTable := r.Format == CSV || r.Format == TSV || r.Format == Auto && r.hasFields(); wantsTable && !src.membersOnly && isWorkbook(src.name, s.head) {
		return unreadable{errWorkbook}
	}
	if kind := archiveOf(src.name, s.head); kind != "" {
		return r.readArchive(src, kind, s)
	}
	if src.membersOnly {
		r.report.add(skippedByFilter, src.name)
		return nil
	}
	if s, err = r.openText(src, s); err != nil {
		return unreadable{err}
	}
	format := r.formatOf(src, &s)
	if r.isStray(src, s, format) {
		r.report.add(skippedStray, src.name)
		return nil
	}
	r.pieces = 0
	readAs := r.readAs
	if r.cut != nil && src.file != nil {
		readAs = r.readCutAs
	}
	if err := readAs(format, src, s); err != nil || r.pieces == 0 {
		return err
	}
	return r.emit(src, r.joined)
}

func (r *reader) readAs(format Format, src *source, s stream) error {
	switch format {
	case Lines:
		return r.readLines(src, r.lines(s))
	case FASTA:
		return r.readFASTA(src, r.lines(s))
	case FASTQ:
		return r.readFASTQ(src, r.lines(s))
	case JSONL:
		return r.readJSONL(src, r.lines(s))
	case JSON:
		return r.readJSON(src, s)
	case CSV, TSV:
		return r.readCSV(src, s, format)
	}
	return r.readWhole(src, s)
}

var errIndex = errors.New("this is an index already; to ask it, name it as a plain file, not packed or through a pipe; " +
	"'wavetop merge' adds documents to it")

// openText decodes s to UTF-8. It fails if s is not text, with errBinary unless it knows what s is.
func (r *reader) openText(src *source, s stream) (stream, error) {
	if container.StartsWithMagic(s.head) {
		return s, errIndex
	}
	if packing := unsupportedPacking(s.head); packing != "" && r.Encoding.name == "" {
		if isBinary(s.head) && !r.Binary {
			return s, fmt.Errorf("%s data is %w", packing, errUnsupported)
		}
		r.report.add(stillPacked, fmt.Sprintf("%s as %s", src.name, packing))
		src.warnedEncoding = true
		return s, nil
	}
	s, err := r.decode(src, s)
	if err != nil || !isBinary(s.head) {
		return s, err
	}
	// Naming both a file and its encoding says that it is text, whatever it holds.
	if !r.Binary && (src.inFolder || r.Encoding.name == "") {
		return s, errBinary
	}
	src.warnedEncoding = true // it is not expected to be valid text
	return s, nil
}
