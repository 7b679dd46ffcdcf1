package input

import (
	"bytes"
	"io"
	"slices"
)

// headSize is how much of a file is looked at to tell what it is.
const headSize = 64 << 10

// A stream is input whose start has been read into head, where it can be examined without being consumed.
// rest reads what follows. It is nil if the input ended within head, as most files do.
type stream struct {
	head []byte
	rest io.Reader
}

// peek fills buf from in. It does not use io.ReadFull, whose ErrUnexpectedEOF for a short input could not
// be told from a decompressor's for a truncated one.
func peek(in io.Reader, buf []byte) (stream, error) {
	for n := 0; n < len(buf); {
		m, err := in.Read(buf[n:])
		n += m
		if err == io.EOF {
			return stream{head: buf[:n]}, nil
		}
		if err != nil {
			return stream{}, err
		}
	}
	return stream{head: buf, rest: in}, nil
}

// reader returns a reader of the whole stream, head included.
func (s stream) reader() io.Reader {
	if s.rest == nil {
		return bytes.NewReader(s.head)
	}
	return io.MultiReader(bytes.NewReader(s.head), s.rest)
}

// appendDoubling appends more to buf, and doubles the capacity when it runs out, by 256 MiB at most. The
// smaller steps of append would leave several times a long document's size as garbage.
func appendDoubling(buf, more []byte) []byte {
	if len(more) > cap(buf)-len(buf) {
		buf = slices.Grow(buf, max(len(more), min(len(buf), 256<<20)))
	}
	return append(buf, more...)
}

// readAll appends all of s to dst, up to the limit on a document. what names s in the error for more.
func (r *reader) readAll(dst []byte, s stream, what string) ([]byte, error) {
	for {
		if len(s.head) > r.limits.document.bytes-len(dst) {
			return dst, r.limits.document.exceeded(what)
		}
		dst = appendDoubling(dst, s.head)
		if s.rest == nil {
			return dst, nil
		}
		var err error
		// A decoder may still be reading the head, so the pieces go through a buffer of their own.
		if s, err = peek(s.rest, r.piece); err != nil {
			return dst, unreadable{err}
		}
	}
}

// readWhole makes one document of all of s.
func (r *reader) readWhole(src *source, s stream) (err error) {
	if r.text, err = r.readAll(r.text[:0], s, "the document"); err != nil {
		return err
	}
	if !r.Raw {
		r.checkEncoding(src, r.text)
		if r.Format == Auto && (src.isJSON || extension(src.name) == ".json") && bytes.Contains(r.text, []byte(`\u`)) {
			r.report.add(escapesKept, src.name)
		}
		if r.Format == Auto && isUnsupportedAlignment(r.text) {
			r.report.add(alignmentAsText, src.name)
		}
	}
	return r.emit(src, Document{Name: src.name, Text: r.text})
}
