// Package normal rewrites text so that different spellings of the same thing become the same bytes.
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
	// LineEnds turns CRLF and CR into LF.
	LineEnds
	// Sequence puts ASCII letters in upper case and drops ASCII white space.
	Sequence

	// All holds every rule that exists.
	All = Accents | FoldCase | LineEnds | Sequence
)

// Append appends the normal form of text to dst and returns the result. It takes linear time and
// leaves text and the old content of dst alone. Bytes that are not valid UTF-8 pass through.
// In the steady state it allocates only when dst has no room for text or for its normal form.
func (r Rules) Append(dst, text []byte) []byte {
	start := len(dst)
	dst = append(dst, text...)
	if r&(Accents|FoldCase) != 0 && !isASCII(text) {
		dst = r.rewriteUnicode(dst, start)
	} else if r&FoldCase != 0 {
		lowerASCII(dst[start:])
	}
	switch {
	case r&Sequence != 0:
		return dst[:start+squeezeSequence(dst[start:])]
	case r&LineEnds != 0:
		return dst[:start+unifyLineEnds(dst[start:])]
	}
	return dst
}

// unifyLineEnds works in place and returns the new length.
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

// squeezeSequence works in place and returns the new length.
func squeezeSequence(text []byte) int {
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
