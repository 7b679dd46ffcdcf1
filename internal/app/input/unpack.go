package input

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
)

// packingOf names the compression that head starts with, or returns "".
func packingOf(head []byte) string {
	at := func(i int, magic string) bool { return len(head) > i && bytes.HasPrefix(head[i:], []byte(magic)) }
	switch {
	case at(0, "\x1f\x8b"):
		return "gzip"
	case at(0, "\x28\xb5\x2f\xfd"), at(1, "\x2a\x4d\x18") && head[0]>>4 == 5: // pzstd starts with a skippable frame
		return "zstd"
	case at(0, "BZh") && (at(4, "1AY&SY") || at(4, "\x17rE8P\x90")):
		return "bzip2"
	case at(0, "\xfd7zXZ\x00"):
		return "xz"
	case at(0, "PK\x03\x04"):
		return "zip"
	case at(257, "ustar\x00"), at(257, "ustar  \x00"):
		return "tar"
	}
	return ""
}

func newUnpacker(packing string, in io.Reader) (io.Reader, error) {
	switch packing {
	case "gzip":
		return newGzipMembers(in)
	case "zstd":
		// With one decoder there are no goroutines, and so nothing to close.
		return zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	}
	return bzip2.NewReader(in), nil
}

// unpack undoes any compression of s.
func (r *reader) unpack(src *source, s stream) (stream, error) {
	for layer := 0; ; layer++ {
		packing := packingOf(s.head)
		switch {
		case packing == "":
			return s, nil
		case packing == "xz" || packing == "zip" || packing == "tar":
			return s, archiveError(packing)
		case layer == maxLayers:
			return s, fmt.Errorf("it is compressed over and over, %w of %d layers", errLimit, maxLayers)
		}
		in := s.reader()
		if layer == 0 {
			src.packing, in = packing, byteCounter{in, &r.budget.packed}
		}
		out, err := newUnpacker(packing, in)
		if err != nil {
			return s, damaged(packing, err)
		}
		if s, err = peek(unpacked{out, packing, &r.budget}, make([]byte, headSize)); err != nil {
			return s, err
		}
	}
}

// An archiveError names a container that is not opened. Among other files it is just one more binary.
type archiveError string

func (e archiveError) Error() string {
	return fmt.Sprintf("%s archives are not opened; unpack it first, or index its bytes with --raw", string(e))
}

func (archiveError) Is(target error) bool { return target == errBinary }

// unpacked charges a decompressor's output to the budget, and words its errors.
type unpacked struct {
	in      io.Reader
	packing string
	budget  *unpackBudget
}

func (u unpacked) Read(p []byte) (int, error) {
	n, err := u.in.Read(p)
	if err != nil && err != io.EOF {
		return n, damaged(u.packing, err)
	}
	if over := u.budget.spend(n); over != nil {
		return n, over
	}
	return n, err
}

func damaged(packing string, err error) error {
	switch {
	case errors.Is(err, errLimit):
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("its zstd window is %w of %s; unpack it first", errLimit, sizeText(maxWindow))
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short", packing)
	}
	return fmt.Errorf("the %s data is damaged (%w)", packing, err)
}
