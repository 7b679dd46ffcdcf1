package input

import (
	"bytes"
	"io"
	"slices"
)

// headSize is how much of a file is looked at to tell what it is.
const headSize = 64 << 10

// A stream is input whose start has been read. Most files fit in head, and then rest is nil.
type stream struct {
	head []byte
	rest io.Reader
}

// peek fills buf from in. Unlike io.ReadFull it keeps a short input apart from a cut-off one.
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

func (s stream) reader() io.Reader {
	if s.rest == nil {
		return bytes.NewReader(s.head)
	}
	return io.MultiReader(bytes.NewReader(s.head), s.rest)
}

// extend appends more to buf. It doubles the room when it runs out: append's smaller steps would
// leave several times a long document's size as garbage.
func extend(buf, more []byte) []byte {
	if len(more) > cap(buf)-len(buf) {
		buf = slices.Grow(buf, max(len(more), min(len(buf), 256<<20)))
	}
	return append(buf, more...)
}

// readWhole makes one document of all of s.
func (r *reader) readWhole(src *source, s stream) error {
	r.text = r.text[:0]
	for {
		if len(s.head) > r.limits.document.bytes-len(r.text) {
			return r.limits.document.exceeded("the document")
		}
		r.text = extend(r.text, s.head)
		if s.rest == nil {
			break
		}
		var err error
		// A decoder may still be reading r.head, so the pieces go through a buffer of their own.
		if s, err = peek(s.rest, r.piece); err != nil {
			return unreadable{err}
		}
	}
	if !r.Raw {
		r.checkEncoding(src, r.text)
	}
	return r.emit(src, Document{Name: src.name, Text: r.text})
}
