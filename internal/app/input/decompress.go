package input

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz/lzma"
)

// compressionOf names the compression whose magic number head starts with, or returns "".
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
	}
	return ""
}

// decompress undoes each layer of compression of s.
func (r *reader) decompress(src *source, s stream) (stream, error) {
	for {
		compression := compressionOf(s.head)
		if compression == "" {
			return s, nil
		}
		err := src.addLayer()
		if err != nil {
			return s, err
		}
		if src.compression == "" {
			src.compression = compression
		}
		out := newDecompressor(compression, r.countPacked(src, s.reader()))
		if s, err = peek(budgetedReader{out, &r.budget}, make([]byte, headSize)); err != nil {
			return s, err
		}
	}
}

// countPacked credits the budget with what is read from in, if that is the outermost layer of src.
func (r *reader) countPacked(src *source, in io.Reader) io.Reader {
	if src.counted {
		return in
	}
	src.counted = true
	return byteCounter{in, &r.budget.compressed}
}

// A decompressor rewords the errors of a library's reader, and repeats the first.
type decompressor struct {
	compression string
	out         io.Reader
	err         error
}

func newDecompressor(compression string, in io.Reader) io.Reader {
	d := &decompressor{compression: compression}
	var err error
	switch compression {
	case "gzip":
		d.out, err = newGzipMembers(in)
	case "zstd":
		// With one decoder there are no goroutines, and so nothing to close.
		d.out, err = zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	case "xz":
		d.out, err = newXZStreams(in)
	default:
		d.out = bzip2.NewReader(in)
	}
	if err != nil {
		d.err = decompressionError(compression, err)
	}
	return d
}

func (d *decompressor) Read(p []byte) (n int, _ error) {
	if d.err == nil {
		if n, d.err = d.out.Read(p); d.err != nil && d.err != io.EOF { //nolint:errorlint // only a bare EOF is the end
			d.err = decompressionError(d.compression, d.err)
		}
	}
	return n, d.err
}

// A budgetedReader charges what it reads to the budget.
type budgetedReader struct {
	in     io.Reader
	budget *decompressionBudget
}

func (b budgetedReader) Read(p []byte) (int, error) {
	n, err := b.in.Read(p)
	if over := b.budget.spend(int64(n)); over != nil {
		return n, over
	}
	return n, err
}

// A decompressorError already names the layer that is at fault, so the layers inside it pass it on.
type decompressorError struct{ error }

func (e decompressorError) Unwrap() error { return e.error }

// decompressionError rewords an error from the reader of a compressed file or an archive.
func decompressionError(kind string, err error) error {
	switch {
	case errors.Is(err, errLimit), errors.As(err, new(decompressorError)):
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded), errors.As(err, new(*lzma.ErrDictSize)):
		return fmt.Errorf("its %s window is %w of %s; unpack it first", kind, errLimit, sizeText(maxWindow))
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return decompressorError{fmt.Errorf("the %s data is cut short", kind)}
	case kind == "xz": // the library lacks the filters for programs and sound
		return decompressorError{fmt.Errorf("the xz data is damaged, or has a filter that only xz itself can undo (%w)", err)}
	}
	return decompressorError{fmt.Errorf("the %s data is damaged (%w)", kind, err)}
}
