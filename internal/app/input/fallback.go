package input

import (
	"bytes"
	"cmp"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// A chunkReader is an io.Reader of what next returns, call after call.
type chunkReader struct {
	next  func() ([]byte, error)
	chunk []byte
	err   error
}

func (c *chunkReader) Read(p []byte) (int, error) {
	for len(c.chunk) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		c.chunk, c.err = c.next()
	}
	n := copy(p, c.chunk)
	c.chunk = c.chunk[n:]
	return n, nil
}

// A fallbackDecoder decodes the lines that are not UTF-8 from Options.FallbackEncoding. It goes by lines,
// because a file may show its first accent at its very end, and a log may have had several writers.
type fallbackDecoder struct {
	r   *reader
	src *source
	in  stream
	// pending is input that does not end in a line end yet.
	pending, piece, out []byte
	// legacy is set once the file has shown a line that is not UTF-8.
	legacy bool
}

func (r *reader) decodeFallback(src *source, s stream) (stream, error) {
	if s.rest == nil && isUTF8(s.head) {
		return s, nil
	}
	d := &fallbackDecoder{r: r, src: src, in: s, piece: make([]byte, headSize)}
	return peek(&chunkReader{next: d.next}, make([]byte, headSize))
}

// isUTF8 is utf8.Valid, but false for ISO-2022-JP.
func isUTF8(text []byte) bool { return utf8.Valid(text) && !bytes.Contains(text, []byte(jisEscape)) }

// next returns the whole lines among the next piece of input.
func (d *fallbackDecoder) next() (_ []byte, err error) {
	piece := d.in.head
	if d.pending = appendDoubling(d.pending, piece); d.in.rest == nil {
		return d.decode(d.pending), io.EOF
	}
	if len(d.pending) > d.r.limits.document.bytes+headSize {
		return nil, d.r.limits.document.exceeded("a line")
	}
	var out []byte
	// A line that is longer than a piece is cut at a space or a sign, which is never part of a wider character.
	last := bytes.LastIndexAny(piece, "\r\n")
	if last < 0 {
		last = bytes.LastIndexAny(piece, " ,")
	}
	if last >= 0 {
		end := len(d.pending) - len(piece) + last + 1
		out = d.decode(d.pending[:end])
		d.pending = append(d.pending[:0], d.pending[end:]...)
	}
	d.in, err = peek(d.in.rest, d.piece)
	return out, err
}

func (d *fallbackDecoder) decode(text []byte) []byte {
	fallback := d.r.FallbackEncoding
	// A short line of a two-byte encoding can be valid UTF-8 by chance, so there the rest of the file decides.
	_, singleByte := fallback.codec.(*charmap.Charmap)
	d.legacy, d.out = d.legacy || !isUTF8(text), d.out[:0]
	if !d.legacy {
		return append(d.out, text...)
	}
	d.src.encoding = fallback.name
	decoder := fallback.codec.NewDecoder()
	for line := range bytes.Lines(text) {
		const beyondChance = 8 // bytes that continue a character
		if isUTF8(line) && (singleByte || len(line)-utf8.RuneCount(line) >= beyondChance) {
			d.out = append(d.out, line...)
		} else {
			d.out, _, _ = transform.Append(decoder, d.out, line) // bad bytes are replaced
		}
	}
	return d.out
}

// decodeName returns the name of a member in UTF-8. Zip's own encoding is that of DOS.
func (r *reader) decodeName(a archive, name string) string {
	codec := cmp.Or(r.FallbackEncoding.codec, r.Encoding.codec)
	if codec == nil && a.kind == "zip" {
		codec = charmap.CodePage437
	}
	if codec != nil && !utf8.ValidString(name) {
		name, _ = codec.NewDecoder().String(name) // bad bytes are replaced
	}
	return name
}
