package input

import (
	"errors"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/store/container"
)

// A Part is one of several consecutive shares of the input. In order, they have the documents of the whole.
//
// The files are laid end to end, by their sizes on disk, and that length is divided evenly. A part does not open
// the files outside its share, and cut.go divides those that lie across its ends.
type Part struct {
	Number, Of int // part Number, from 0, of so many
	// Fingerprint is set by Read, from the files' names, sizes and times, and of how they are read.
	Fingerprint uint64
}

// A share is the state of a walk over all files, for one part.
type share struct {
	lo, hi      uint64 // the part's bytes; with none, the walk only measures
	offset      uint64 // of the next file
	fingerprint xxh3.Hasher
}

// readPart reads the documents of Options.Part.
func (r *reader) readPart() error {
	for i, kind := range r.kinds {
		if !kind.IsRegular() && !kind.IsDir() {
			return fmt.Errorf("%s is not a file or a folder, so --part cannot measure its shares", r.paths[i])
		}
	}
	survey := r.silentTwin(nil)
	survey.share = r.newShare()
	if err := survey.readPaths(); err != nil {
		return err
	}
	total, part := survey.share.offset, r.Part
	r.share, part.Fingerprint = r.newShare(), survey.share.fingerprint.Sum64()
	r.share.lo, r.share.hi = scale(total, uint64(part.Number), uint64(part.Of)), scale(total, uint64(part.Number+1), uint64(part.Of))
	r.progress.size = int64(r.share.hi - r.share.lo)
	if err := r.readPaths(); err != nil {
		return err
	}
	if r.share.fingerprint.Sum64() != part.Fingerprint {
		return errors.New("the input changed while it was read, so its parts would not fit together")
	}
	return nil
}

func (r *reader) newShare() *share {
	s := new(share)
	_, _ = fmt.Fprintf(&s.fingerprint, "%v %q %q %q %q %q %q %v", r.Format, r.Encoding, r.FallbackEncoding, r.textFields(), r.nameField(),
		r.Globs, r.Excludes, []bool{r.Raw, r.Binary, r.PerFile, r.Ungap, r.SkipBad})
	return s
}

// scale returns n×numerator/denominator, for a fraction of at most 1.
func scale(n, numerator, denominator uint64) uint64 {
	hi, lo := bits.Mul64(n, numerator)
	quotient, _ := bits.Div64(hi, lo, denominator)
	return quotient
}

// readShareOf reads what belongs to the part of the next regular file.
func (r *reader) readShareOf(path string, src *source) error {
	if strings.EqualFold(filepath.Ext(path), ".wtop") && !r.Raw && !src.alone && container.HasMagic(path) {
		r.report.add(skippedIndex, src.name) // it may be another part, so it must not move the shares
		return nil
	}
	s, size := r.share, uint64(1) // one more than its bytes, so that an empty file too lies in one part
	if info, err := os.Stat(path); err == nil {
		size += uint64(info.Size())
		_, _ = fmt.Fprintf(&s.fingerprint, "%q %d %d", src.name, size, info.ModTime().UnixNano())
	}
	start := s.offset
	s.offset += size
	switch lo, hi := max(s.lo, start), min(s.hi, s.offset); {
	case lo >= hi:
		return nil
	case hi-lo < size:
		return r.readCut(path, src, cut{lo: lo - start, hi: hi - start, size: size})
	}
	return r.readFile(path, src)
}

var errEnough = errors.New("enough has been read")

// learnKind finds out whether the whole input is sequences, as a Read of it all knows from its first document.
func (r *reader) learnKind() error {
	err := r.silentTwin(func(doc Document) error {
		r.firstFile, r.sequences = doc.File, doc.Sequence
		return errEnough
	}).readPaths()
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// silentTwin returns a reader of the whole input that reports nothing.
func (r *reader) silentTwin(emit func(Document) error) *reader {
	opts := r.Options
	opts.Part, opts.Note, opts.Warn = nil, nil, nil
	return newReader(r.ctx, r.roots, opts, r.limits, r.filter, emit)
}
