package normal

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A rewriter holds what the Unicode rules need beside the text, so that queries can reuse it.
type rewriter struct {
	segments norm.Iter
	folder   cases.Caser
	out      []byte
}

var rewriters = sync.Pool{New: func() any { return &rewriter{folder: cases.Fold()} }}

// rewriteUnicode applies Accents and FoldCase to buf[start:].
func (r Rules) rewriteUnicode(buf []byte, start int) []byte {
	w := rewriters.Get().(*rewriter)
	defer rewriters.Put(w)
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

// compose puts buf[start:] in NFC. The library sees valid UTF-8 only: after a stray lead byte it
// would swallow the marks that follow.
func (w *rewriter) compose(buf []byte, start int) []byte {
	if isPlain(buf[start:]) {
		return buf
	}
	w.out = w.out[:0]
	for rest := buf[start:]; len(rest) > 0; {
		n := validPrefix(rest)
		w.composeValid(rest[:n])
		end := min(n+1, len(rest))
		w.out, rest = append(w.out, rest[n:end]...), rest[end:]
	}
	return append(buf[:start], w.out...)
}

// composeValid takes the slow way only for the segments that fail the quick check.
func (w *rewriter) composeValid(text []byte) {
	for {
		n := norm.NFC.QuickSpan(text)
		w.out, text = append(w.out, text[:n]...), text[n:]
		if len(text) == 0 {
			return
		}
		n = max(norm.NFC.NextBoundary(text, true), 1)
		for w.segments.Init(norm.NFC, text[:n]); !w.segments.Done(); {
			w.out = append(w.out, w.segments.Next()...)
		}
		text = text[n:]
	}
}

// isPlain reports whether text keeps to the common blocks that NFC never touches, several times
// faster than the library's quick check.
func isPlain(text []byte) bool {
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if !isEastAsian(c) && c >= 0x300 && (c < 0x2010 || c > 0x20CF) && (c < 0xFF00 || c > 0xFFFF) {
			return false
		}
		text = text[size:]
	}
	return true
}

// isEastAsian holds for ideographs, kana, Hangul syllables and their punctuation, which have
// neither case nor a form other than their own.
func isEastAsian(c rune) bool {
	return 0x309B <= c && c <= 0x9FFF || 0x3000 <= c && c <= 0x3029 || 0x3030 <= c && c <= 0x3098 ||
		0xAC00 <= c && c <= 0xD7A3
}

func validPrefix(text []byte) int {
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
	// A letter folds to at most three.
	const room = 3 * utf8.UTFMax
	lowerASCII(buf[start:])
	out := w.out[:0]
	for rest := buf[start:]; len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		switch {
		case size == 1:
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
