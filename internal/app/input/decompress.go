package input

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
)

// compressionOf names the compression or archive format whose magic number head starts with, or returns "".
func compressionOf(head []byte) string {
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

func newDecompressor(compression string, in io.Reader) (io.Reader, error) {
	switch compression {
	case "gzip":
		return newGzipMembers(in)
	case "zstd":
		// With one decoder there are no goroutines, and so nothing to close.
		return zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	}
	return bzip2.NewReader(in), nil
}

// decompress undoes each layer of compression of s.
func (r *reader) decompress(src *source, s stream) (stream, error) {
	for layer := 0; ; layer++ {
		compression := compressionOf(s.head)
		switch {
		case compression == "":
			return s, nil
		case compression == "xz" || compression == "zip" || compression == "tar":
			return s, archiveError(compression)
		case layer == maxLayers:
			return s, fmt.Errorf("it is compressed over and over, %w of %d layers", errLimit, maxLayers)
		}
		in := s.reader()
		if layer == 0 {
			src.compression, in = compression, byteCounter{in, &r.budget.compressed}
		}
		out, err := newDecompressor(compression, in)
		if err != nil {
			return s, decompressionError(compression, err)
		}
		if s, err = peek(budgetedReader{out, compression, &r.budget}, make([]byte, headSize)); err != nil {
			return s, err
		}
	}
}

// An archiveError names an archive format that is not opened. It counts as errBinary, so an archive among
// other files is skipped like any binary file.
type archiveError string

func (e archiveError) Error() string {
	return fmt.Sprintf("%s archives are not opened; unpack it first, or index its bytes with --raw", string(e))
}

func (archiveError) Is(target error) bool { return target == errBinary }

// A budgetedReader reads from a decompressor, charges its output to the budget, and rewords its errors.
type budgetedReader struct {
	in          io.Reader
	compression string
	budget      *decompressionBudget
}

func (b budgetedReader) Read(p []byte) (int, error) {
	n, err := b.in.Read(p)
	if err != nil && err != io.EOF {
		return n, decompressionError(b.compression, err)
	}
	if over := b.budget.spend(n); over != nil {
		return n, over
	}
	return n, err
}

// decompressionError rewords an error from a decompressor.
func decompressionError(compression string, err error) error {
	switch {
	case errors.Is(err, errLimit):
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("its zstd window is %w of %s; unpack it first", errLimit, sizeText(maxWindow))
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short", compression)
	}
	return fmt.Errorf("the %s data is damaged (%w)", compression, err)
}
