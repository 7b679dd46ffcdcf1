package normal

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A rewriter holds the state and the buffers of the Unicode rules. It is pooled, so that queries do not allocate.
type rewriter struct {
	composer  composer
	folder    cases.Caser
	out, rest []byte
}

var rewriters = sync.Pool{New: func() any { return &rewriter{folder: cases.Fold()} }}

// rewriteUnicode applies Width, Accents and FoldCase to buf[start:].
func (r Rules) rewriteUnicode(buf []byte, start int) []byte {
	w := rewriters.Get().(*rewriter)
	defer rewriters.Put(w)
	if _, size := knownEnd(buf[start:]); size == 0 {
		return w.rewrite(r, buf, start)
	}
	// To UnicodeVersion, a later character is one that nothing changes or reaches across.
	w.rest = append(w.rest[:0], buf[start:]...)
	buf = buf[:start]
	for rest := w.rest; len(rest) > 0; {
		end, size := knownEnd(rest)
		buf = append(w.rewrite(r, append(buf, rest[:end]...), len(buf)), rest[end:end+size]...)
		rest = rest[end+size:]
	}
	return buf
}

func (w *rewriter) rewrite(r Rules, buf []byte, start int) []byte {
	if r&Width != 0 {
		buf, r = w.foldWidth(buf, start), r|Accents
	}
	if r&Accents != 0 {
		buf = w.compose(buf, start)
	}
	if r&FoldCase != 0 {
		buf = w.fold(buf, start)
		if r&Accents != 0 {
			// Folding takes some letters apart, and others have a composed form in lower case only.
			buf = w.compose(buf, start)
		}
	}
	return buf
}

// compose puts buf[start:] in NFC. Invalid bytes are copied around package norm, which
// would take the combining marks after a stray UTF-8 lead byte for part of it.
func (w *rewriter) compose(buf []byte, start int) []byte {
	if isTriviallyNFC(buf[start:]) {
		return buf
	}
	w.out = w.out[:0]
	for rest := buf[start:]; len(rest) > 0; {
		n := validPrefixLen(rest)
		w.composeValid(rest[:n])
		end := min(n+1, len(rest))
		w.out, rest = append(w.out, rest[n:end]...), rest[end:]
	}
	return append(buf[:start], w.out...)
}

// composeValid appends the NFC of valid UTF-8 to w.out. It copies what passes Unicode's
// quick check, and normalizes only the segments in between.
func (w *rewriter) composeValid(text []byte) {
	for {
		n := norm.NFC.QuickSpan(text)
		w.out, text = append(w.out, text[:n]...), text[n:]
		if len(text) == 0 {
			return
		}
		n = max(norm.NFC.NextBoundary(text, true), 1)
		w.out = w.composer.appendNFC(w.out, text[:n])
		text = text[n:]
	}
}

// isTriviallyNFC reports whether text keeps to common ranges that NFC never changes: all
// below the combining marks, East Asian scripts, punctuation and currency signs, and full-
// and half-width forms. It is several times faster than package norm's quick check.
func isTriviallyNFC(text []byte) bool {
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if !isEastAsian(c) && c >= 0x300 && (c < 0x2010 || c > 0x20CF) && (c < 0xFF00 || c > 0xFFFF) {
			return false
		}
		text = text[size:]
	}
	return true
}

// isEastAsian reports whether c is an ideograph, kana, a Hangul syllable or their punctuation,
// which neither case folding nor NFC changes. Each takes three bytes in UTF-8.
func isEastAsian(c rune) bool {
	return 0x309B <= c && c <= 0x9FFF || 0x3000 <= c && c <= 0x3029 || 0x3030 <= c && c <= 0x3098 ||
		0xAC00 <= c && c <= 0xD7A3
}

// validPrefixLen returns the length of the longest prefix of text that is valid UTF-8.
func validPrefixLen(text []byte) int {
	if utf8.Valid(text) {
		return len(text)
	}
	n := 0
	for n < len(text) {
		c, size := utf8.DecodeRune(text[n:])
		if c == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}

// fold folds the case of buf[start:].
func (w *rewriter) fold(buf []byte, start int) []byte {
	// A code point folds to at most three.
	const room = 3 * utf8.UTFMax
	lowerASCII(buf[start:])
	out := w.out[:0]
	for rest := buf[start:]; len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		switch {
		case size == 1: // ASCII, or an invalid byte
			out = append(out, rest[0])
		case isEastAsian(c):
			out = append(out, rest[0], rest[1], rest[2])
		case 0x13A0 <= c && c <= 0x13FF || 0xAB70 <= c && c <= 0xABBF:
			// Cherokee alone folds to upper case; x/text swaps its cases instead.
			out = utf8.AppendRune(out, unicode.ToUpper(c))
		default:
			out = slices.Grow(out, room)
			n, _, _ := w.folder.Transform(out[len(out):cap(out)], rest[:size], true) // fails only without room
			out = out[:len(out)+n]
		}
		rest = rest[size:]
	}
	w.out = out
	return append(buf[:start], out...)
}
