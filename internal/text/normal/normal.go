// Package normal normalizes text, so that forms which a reader takes for the same become the
// same bytes: é as one code point or as e and an accent, upper and lower case, kinds of line end.
// An index applies one set of Rules to its documents and to every pattern.
package normal

import "bytes"

// Rules is a set of rewrites. The zero value changes no byte. Index files store these bits.
type Rules uint8

const (
	// Accents composes letters and their marks (Unicode NFC).
	Accents Rules = 1 << iota
	// FoldCase applies Unicode's full case folding, so "STRASSE" and "Straße" are alike.
	FoldCase
	// LineEnds turns "\r\n" and a lone "\r" into "\n".
	LineEnds
	// Sequence puts ASCII letters in upper case and drops ASCII white space, for DNA and proteins.
	Sequence
	// Width makes full-width and half-width forms their usual ones, and then applies Accents, because
	// half-width kana keep their voicing marks apart.
	Width

	// All holds every rule that exists.
	All = Accents | FoldCase | LineEnds | Sequence | Width
)

// Append appends the normal form of text to dst and returns the result. It takes linear time and
// leaves text and the old content of dst alone. Bytes that are not valid UTF-8 pass through.
// Once its pooled buffers have grown, it allocates only when dst has no room for text or for its normal form.
func (r Rules) Append(dst, text []byte) []byte {
	start := len(dst)
	dst = append(dst, text...)
	if r&(Accents|FoldCase|Width) != 0 && !isASCII(text) {
		dst = r.rewriteUnicode(dst, start)
	} else if r&FoldCase != 0 {
		lowerASCII(dst[start:])
	}
	switch {
	case r&Sequence != 0:
		return dst[:start+cleanSequence(dst[start:])]
	case r&LineEnds != 0:
		return dst[:start+unifyLineEnds(dst[start:])]
	}
	return dst
}

// unifyLineEnds applies LineEnds in place, and returns the new length.
func unifyLineEnds(text []byte) int {
	n := bytes.IndexByte(text, '\r')
	if n < 0 {
		return len(text)
	}
	for rest, more := text[n+1:], true; more; {
		if len(rest) == 0 || rest[0] != '\n' {
			text[n] = '\n'
			n++
		}
		var line []byte
		line, rest, more = bytes.Cut(rest, []byte{'\r'})
		n += copy(text[n:], line)
	}
	return n
}

// cleanSequence applies Sequence in place, and returns the new length.
func cleanSequence(text []byte) int {
	n := 0
	for _, c := range text {
		if c == ' ' || c-'\t' <= '\r'-'\t' {
			continue
		}
		if c-'a' <= 'z'-'a' {
			c -= 'a' - 'A'
		}
		text[n] = c
		n++
	}
	return n
}
