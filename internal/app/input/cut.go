package input

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
)

// A cut is a part's share of a file that others have a share of too. The file is surveyed first, to choose the way.
type cut struct {
	lo, hi, size uint64 // the part has bytes lo to hi-1 of so many
	way          cutWay
	surveying    bool
	// For byDocuments: the documents' bytes in all, and those that have passed.
	total, passed uint64
}

type cutWay int

const (
	// byDocuments suits any file. The survey reads it all, to measure the documents, and then the
	// part reads up to the end of its share of those.
	byDocuments cutWay = iota
	// byBytes is for FASTA, JSON Lines and lines that are neither compressed nor decoded. The part
	// reads only the records that start in its bytes.
	byBytes
	// uncut is for a file that is one document. It goes to the part that has its middle.
	uncut
)

// readCut reads the part's share of a file.
func (r *reader) readCut(path string, src *source, c cut) error {
	if c.way = uncut; !r.Raw {
		survey, surveyed := r.silentTwin(nil), *src
		c.way, c.surveying, survey.cut = byDocuments, true, &c
		if err := survey.readFile(path, &surveyed); err != nil {
			return err
		}
		c.surveying, c.total, c.passed = false, c.passed, 0
	}
	if c.way == uncut && (c.size/2 < c.lo || c.size/2 >= c.hi) {
		return nil
	}
	r.cut = &c
	defer func() { r.cut = nil }()
	if err := r.readFile(path, src); !errors.Is(err, errEnough) {
		return err
	}
	return nil
}

// readCutAs is readAs for the file of r.cut.
func (r *reader) readCutAs(format Format, src *source, s stream) error {
	isPlain := src.compression == "" && src.encoding == "" && r.FallbackEncoding.codec == nil
	switch c := r.cut; {
	case c.surveying && (format == Files || r.PerFile):
		c.way = uncut
	case c.surveying && isPlain && (format == FASTA || format == JSONL || format == Lines):
		c.way = byBytes
	case c.way == byBytes:
		return r.readRecordsIn(int64(c.lo), int64(c.hi), int64(c.size-1), format, src)
	default:
		return r.readAs(format, src, s)
	}
	return nil
}

// takes reports whether the file's next document is the part's, as it is if its middle lies in the
// share. It returns errEnough once no later one can be.
func (c *cut) takes(doc Document) (bool, error) {
	if c.way != byDocuments {
		return true, nil
	}
	middle := c.passed + uint64(len(doc.Text))/2
	if c.passed += uint64(len(doc.Text)) + 1; c.surveying {
		return false, nil
	}
	if c.hi < c.size && middle >= scale(c.total, c.hi, c.size) {
		return false, errEnough
	}
	return middle >= scale(c.total, c.lo, c.size), nil
}

// readRecordsIn reads the records that start in bytes lo to hi-1 of a file of size bytes.
func (r *reader) readRecordsIn(lo, hi, size int64, format Format, src *source) (err error) {
	finder := recordFinder{src.file, format == FASTA}
	// Whatever comes before the first record stays with that.
	first, err := finder.next(0, min(hi, size))
	if err == nil && lo > 0 {
		if lo, err = finder.next(max(lo, first+1), min(hi, size)); lo >= min(hi, size) {
			return err
		}
	}
	if err == nil && first == hi {
		first, err = finder.next(hi, size)
	}
	if err == nil {
		hi, err = finder.next(max(hi, first+1), size)
	}
	if err != nil {
		return err
	}
	src.skipped = skippedLines{file: src.file, bytes: lo}
	err = r.readAs(format, src, stream{rest: byteCounter{io.NewSectionReader(src.file, lo, hi-lo), &r.progress.read}})
	if at := (*lineError)(nil); errors.As(err, &at) && r.ctx.Err() == nil {
		at.number += src.skipped.count()
	}
	return cmp.Or(src.skipped.err, err)
}

// A recordFinder finds the lines that are not empty, or only FASTA's titles.
type recordFinder struct {
	file   *os.File
	titles bool
}

// next returns the first of those that starts from offset at on, or limit if none does before.
func (f recordFinder) next(at, limit int64) (int64, error) {
	from := max(at-1, 0) // the byte before says whether a line starts
	in, startsLine := bufio.NewReader(io.NewSectionReader(f.file, from, max(limit-from, 0))), at == 0
	for ; from < limit; from++ {
		b, err := in.ReadByte()
		if err != nil {
			return 0, err
		}
		endsLine := b == '\n' || b == '\r'
		if startsLine && !endsLine && (b == '>' || !f.titles) {
			return from, nil
		}
		startsLine = endsLine
	}
	return limit, nil
}

// skippedLines are those before a part's share of a file. Counting them means reading them, so
// that is put off until a name or an error needs a line's number.
type skippedLines struct {
	file  *os.File // nil once they are counted
	bytes int64
	lines int
	err   error
}

func (s *skippedLines) count() int {
	if s.file != nil {
		_, s.err = io.Copy(s, &lineEndReader{in: io.NewSectionReader(s.file, 0, s.bytes)})
		s.file = nil
	}
	return s.lines
}

func (s *skippedLines) Write(text []byte) (int, error) {
	s.lines += bytes.Count(text, []byte{'\n'})
	return len(text), nil
}
