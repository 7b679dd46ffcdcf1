package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// utf8BOM is the byte-order mark (BOM), U+FEFF, in UTF-8.
const utf8BOM = "\xef\xbb\xbf"

// jisEscape starts Japanese text in ISO-2022-JP.
const jisEscape = "\x1b$B"

// An Encoding is a way to write text as bytes. The zero value is UTF-8 unless the file shows otherwise.
type Encoding struct {
	name string
	// codec is nil for UTF-8, whose invalid bytes are kept rather than replaced.
	codec encoding.Encoding
}

var (
	utf16LE = Encoding{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = Encoding{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE = Encoding{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE = Encoding{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

func (e Encoding) String() string { return e.name }

// IsUnicode reports whether e is UTF-8, UTF-16 or UTF-32.
func (e Encoding) IsUnicode() bool {
	return e.name != "" && (e.codec == nil || strings.HasPrefix(fmt.Sprint(e.codec), "UTF"))
}

// UnmarshalText takes the labels that web browsers know, and a few more that people use.
func (e *Encoding) UnmarshalText(text []byte) error {
	label := strings.ToLower(string(text))
	switch bare := strings.NewReplacer("-", "", "_", "").Replace(label); bare {
	case "utf8", "utf8sig", "utf8bom": // as Python and PowerShell call it with a mark
		*e = Encoding{name: "utf-8"}
		return nil
	case "utf32le":
		*e = utf32LE
		return nil
	case "utf32be":
		*e = utf32BE
		return nil
	case "cp437":
		*e = Encoding{"cp437", charmap.CodePage437}
		return nil
	case "cp850":
		*e = Encoding{"cp850", charmap.CodePage850}
		return nil
	case "utf16", "utf16le":
		label = utf16LE.name
	case "utf16be":
		label = utf16BE.name
	case "eucjp", "euckr":
		label = "euc-" + bare[len("euc"):]
	case "cp932":
		label = "shift_jis"
	case "cp936":
		label = "gbk"
	case "cp949":
		label = "euc-kr"
	case "latin1":
		label = "latin1" // also written latin-1
	case "macroman":
		label = "macintosh"
	}
	codec, err := htmlindex.Get(label)
	if err != nil || codec == encoding.Replacement {
		return errors.New("no such encoding; try windows-1252, shift_jis, gbk, euc-kr, big5, koi8-r or utf-16le")
	}
	*e = Encoding{label, codec}
	return nil
}

// sniffEncoding returns the encoding of a file that starts with head, and the length of its byte-order
// mark. A mark decides. Without one the result is the encoding that the user named; if none was
// named, UTF-16 is recognised by its zero bytes.
func sniffEncoding(head []byte, named Encoding) (Encoding, int) {
	for _, m := range []struct {
		mark     string
		encoding Encoding
	}{
		{utf8BOM, Encoding{}},
		{"\xff\xfe\x00\x00", utf32LE},
		{"\x00\x00\xfe\xff", utf32BE},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.encoding, len(m.mark)
		}
	}
	switch {
	case named.name != "" || !isBinary(head):
		return named, 0
	case isUTF16(head, binary.LittleEndian), hasUTF16Line(head):
		return utf16LE, 0
	case isUTF16(head, binary.BigEndian):
		return utf16BE, 0
	}
	return named, 0
}

// isUTF16 recognises unmarked UTF-16 by its being mostly ASCII and free of control codes.
func isUTF16(head []byte, order binary.ByteOrder) bool {
	ascii := 0
	for i := 0; i+1 < len(head); i += 2 {
		unit := order.Uint16(head[i:])
		if unit < ' ' && (unit < '\t' || unit > '\r') {
			return false
		}
		if unit < utf8.RuneSelf {
			ascii++
		}
	}
	return len(head)%2 == 0 && ascii >= 2 && ascii > len(head)/4
}

var errBinary = errors.New("this is binary data, as it has a zero byte; --binary reads it all the same, " +
	"and --encoding utf-16le reads UTF-16 that has no byte-order mark")

// isBinary takes a zero byte in the start of a file as the sign that it is not text, as grep and git do.
func isBinary(head []byte) bool { return bytes.IndexByte(head, 0) >= 0 }

// decode returns s as UTF-8 without a byte-order mark.
func (r *reader) decode(src *source, s stream) (_ stream, err error) {
	enc, mark := sniffEncoding(s.head, r.Encoding)
	s.head = s.head[mark:]
	if enc.codec != nil {
		src.encoding = enc.name
		if mark == 0 && !isBinary(s.head) && isNonASCIIUTF8(s.head) {
			src.warnedEncoding = true
			r.report.add(looksLikeUTF8, src.name)
		}
		// UTF-16 that the user has named is taken at their word.
		order, mayBeMixed := map[string]binary.ByteOrder{utf16LE.name: binary.LittleEndian, utf16BE.name: binary.BigEndian}[enc.name]
		if !mayBeMixed || enc.name == r.Encoding.name || mark == 0 && r.Encoding.name != "" {
			return peek(transform.NewReader(s.reader(), enc.codec.NewDecoder()), make([]byte, headSize))
		}
		if s, err = peek(r.newMixedDecoder(src, s, order, mark), make([]byte, headSize)); err != nil {
			return s, err
		}
	} else if s.rest != nil && !isBinary(s.head) {
		s.rest = &lateUTF16Watcher{r: r, src: src, in: s.rest, offset: int64(mark + len(s.head))}
	}
	switch {
	case r.FallbackEncoding.codec != nil && (r.Binary || !isBinary(s.head)):
		return r.decodeFallback(src, s)
	// ISO-2022-JP uses only 7-bit bytes, so it is valid UTF-8. Its escape sequence gives it away.
	case r.Encoding.name == "" && bytes.Contains(s.head, []byte(jisEscape)):
		r.report.add(looksLikeJIS, src.name)
	}
	return s, nil
}

// isNonASCIIUTF8 reports whether head is valid UTF-8 with some character beyond ASCII. If head was cut
// from a longer file, its last character may be incomplete.
func isNonASCIIUTF8(head []byte) bool {
	if len(head) == headSize {
		head = bytes.TrimRightFunc(head, func(c rune) bool { return c == utf8.RuneError })
	}
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}

// checkEncoding warns if text is invalid UTF-8, or holds the U+FFFD that a decoder writes for bad bytes.
// It warns at most once for each file.
func (r *reader) checkEncoding(src *source, text []byte) {
	switch {
	case src.warnedEncoding:
	case src.encoding == "" && !utf8.Valid(text):
		src.warnedEncoding = true
		r.report.add(notUTF8, src.name)
	case src.encoding != "" && bytes.Contains(text, []byte(string(utf8.RuneError))):
		src.warnedEncoding = true
		r.report.add(notInEncoding, fmt.Sprintf("%s as %s", src.name, src.encoding))
	}
}
