package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// A mixedDecoder reads UTF-16 that has stretches of UTF-8 in it. Windows PowerShell makes such logs: its
// redirections write UTF-16, and other commands append bytes. Any two bytes are a UTF-16 character, so the
// change shows only in that the zero bytes stop, and lines of plain text take their place.
type mixedDecoder struct {
	r     *reader
	src   *source
	in    *bufio.Reader
	order binary.ByteOrder
	// offset is that of in's next byte in the file, and last the character before it.
	offset int64
	last   rune
	// narrow is set while a stretch of UTF-8 goes on. One may start only after ASCII.
	narrow, warned bool
	out            []byte
}

// lookahead is how many bytes are examined to tell UTF-8 from UTF-16.
const lookahead = 16 << 10

func (r *reader) newMixedDecoder(src *source, s stream, order binary.ByteOrder, mark int) io.Reader {
	d := &mixedDecoder{r: r, src: src, in: bufio.NewReaderSize(s.reader(), headSize), order: order, offset: int64(mark), last: '\n'}
	return &chunkReader{next: d.next}
}

// next decodes some of the buffered input.
func (d *mixedDecoder) next() ([]byte, error) {
	data, err := d.in.Peek(headSize)
	if err != nil && err != io.EOF {
		return nil, err
	}
	atEnd, stop := err != nil, len(data)
	if !atEnd {
		stop -= lookahead
	}
	d.out = d.out[:0]
	i := 0
	for i < stop {
		rest := data[i:]
		if d.narrow {
			n := narrowLength(rest, d.order)
			if d.narrow = i+n >= stop; d.narrow {
				n = stop - i
			}
			d.out, i, d.last = append(d.out, rest[:n]...), i+n, utf8.RuneError
			if !d.narrow && d.order.Uint16(data[i:]) == '\ufeff' {
				i += 2
			}
			continue
		}
		if d.last < utf8.RuneSelf && len(rest) > 2 && rest[0] != 0 && rest[1] != 0 {
			if d.narrow = d.startsNarrow(rest, atEnd, d.offset+int64(i)); d.narrow {
				i += len(rest) - len(bytes.TrimPrefix(rest, []byte(utf8BOM)))
				continue
			}
		}
		c, size := decodeUTF16(rest, d.order)
		d.out, i, d.last = utf8.AppendRune(d.out, c), i+size, c
	}
	_, _ = d.in.Discard(i) // it is buffered
	d.offset += int64(i)
	return d.out, err
}

// startsNarrow reports whether UTF-8 starts with rest, and tells the user of the first such place.
func (d *mixedDecoder) startsNarrow(rest []byte, atEnd bool, offset int64) bool {
	likely, certain := judgeNarrow(rest, d.order, atEnd)
	// The last few ideographs of a file often pass for ASCII, but seldom a whole line of them.
	likely = likely && d.last == '\n'
	if !certain && d.order == binary.LittleEndian && isConsoleOutput(rest, atEnd) {
		likely, certain = true, d.last == '\n' // within a line, the place of the change is unknown
	}
	if !d.warned && (certain || likely) {
		finding := maybeMixed
		if certain {
			finding, d.src.encoding = mixedEncodings, "" // what is not valid from here on is not UTF-16's fault
		}
		d.warned = true
		d.r.report.add(finding, fmt.Sprintf("%s at byte %d", d.src.name, offset))
	}
	return certain
}

// decodeUTF16 returns the character that data starts with, or U+FFFD, and its size.
func decodeUTF16(data []byte, order binary.ByteOrder) (c rune, size int) {
	if len(data) < 2 {
		return utf8.RuneError, len(data)
	}
	if c = rune(order.Uint16(data)); !utf16.IsSurrogate(c) {
		return c, 2
	}
	if len(data) >= 4 {
		if c = utf16.DecodeRune(c, rune(order.Uint16(data[2:]))); c != utf8.RuneError {
			return c, 4
		}
	}
	return utf8.RuneError, 2
}

// narrowLength returns where UTF-16 takes over in data that starts in UTF-8: at a byte-order mark, or else
// at the line, or failing that the character, that has the first zero byte.
func narrowLength(data []byte, order binary.ByteOrder) int {
	end := bytes.IndexByte(data, 0)
	if end < 0 {
		return len(data)
	}
	mark := "\xfe\xff"
	if order == binary.LittleEndian {
		end, mark = max(end-1, 0), "\xff\xfe"
	}
	if at := bytes.Index(data[:end], []byte(mark)); at >= 0 {
		return at
	}
	if line := bytes.LastIndexByte(data[:end], '\n') + 1; line > 0 && (end-line)%2 == 0 && !isPlainText(data[line:end]) {
		return line
	}
	return min(end, max(len(data)-2, 0))
}

// judgeNarrow weighs the evidence that data starts with UTF-8 and not with UTF-16. The bytes of Chinese in
// UTF-16 can be printable ASCII, line feeds included, but not for long.
func judgeNarrow(data []byte, order binary.ByteOrder, atEnd bool) (likely, certain bool) {
	n := narrowLength(data, order)
	text := bytes.TrimPrefix(data[:n], []byte(utf8BOM))
	lines := text[:bytes.LastIndexByte(text, '\n')+1]
	reachesEnd := atEnd && n == len(data)
	if !atEnd && n == len(data) && len(lines) > 0 {
		text = lines // the last one is cut
	}
	hasCRLF := bytes.Contains(text, []byte("\r\n")) // no character of UTF-16LE, and an old code page may have it
	if !isPlainText(text) || !hasCRLF && !utf8.Valid(text) {
		return false, false
	}
	longest := 0
	for line := range bytes.Lines(text) {
		longest = max(longest, len(line))
	}
	switch endsLine := len(lines) == len(text); {
	case longest < 3:
		return false, false
	case endsLine && (hasCRLF || reachesEnd), reachesEnd && n%2 == 1 && longest >= 5:
		return true, true
	}
	const beyondChance = 24
	resumes := len(lines) == len(text) && longest >= 7 && resumesUTF16(data[n:], order)
	devanagari := 2*bytes.Count(text, []byte{'\t'}) >= len(text) // each of its letters has the byte of a tab
	return reachesEnd && longest >= 6 && !devanagari, resumes || len(lines) > 0 && longest >= beyondChance
}

// isConsoleOutput reports whether data starts with lines of bytes that are too untidy for judgeNarrow: those with
// progress bars, bells or an old code page. They must hold a word, and end as UTF-16LE does not.
func isConsoleOutput(data []byte, atEnd bool) bool {
	n := narrowLength(data, binary.LittleEndian)
	text := data[:n]
	if !atEnd && n == len(data) {
		text = text[:bytes.LastIndexByte(text, '\n')+1] // the last line is cut
	}
	if !bytes.HasSuffix(text, []byte("\r\n")) && (n < len(data) || !bytes.HasSuffix(text, []byte{'\n'})) {
		return false
	}
	const word = 4
	ascii, letters, hasWord := 0, 0, false
	for _, c := range text {
		if letters++; (c|0x20)-'a' > 'z'-'a' {
			letters = 0
		}
		if hasWord = hasWord || letters == word; c < utf8.RuneSelf {
			ascii++
		}
	}
	// Where the lines neither end the file nor end in CRLF, a space must tell them from ideographs.
	return hasWord && 2*ascii > len(text) && (atEnd || bytes.HasSuffix(text, []byte("\r\n")) || 20*bytes.Count(text, []byte{' '}) > len(text))
}

// resumesUTF16 reports whether data starts with a byte-order mark, or with a few units of mostly ASCII.
func resumesUTF16(data []byte, order binary.ByteOrder) bool {
	return len(data) >= 8 && (order.Uint16(data) == '\ufeff' || isUTF16(data[:8], order))
}

// isPlainText reports whether text has no control codes but tabs, line ends and the escapes of colours.
func isPlainText(text []byte) bool {
	for i, c := range text {
		if c < ' ' && c != '\t' && c != '\n' && c != '\x1b' && (c != '\r' || i+1 < len(text) && text[i+1] != '\n') {
			return false
		}
	}
	return true
}

// hasUTF16Line reports whether head starts with a line of UTF-16LE, or with lines of UTF-8 and then one.
func hasUTF16Line(head []byte) bool {
	if _, certain := judgeNarrow(head, binary.LittleEndian, false); certain {
		head = bytes.TrimPrefix(head[narrowLength(head, binary.LittleEndian):], []byte("\xff\xfe"))
	}
	end := bytes.Index(head, []byte("\r\x00\n\x00"))
	return end > 0 && isUTF16(head[:end+4], binary.LittleEndian)
}
