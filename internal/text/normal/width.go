package normal

import (
	"unicode/utf8"

	"golang.org/x/text/width"
)

// foldWidth folds the width of buf[start:].
func (w *rewriter) foldWidth(buf []byte, start int) []byte {
	out := w.out[:0]
	for rest := buf[start:]; len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		var folded rune
		if c == '\u3000' || 0xFF00 <= c && c <= 0xFFEF { // no other character is such a form
			folded = width.LookupRune(c).Folded()
		}
		if folded != 0 {
			out = utf8.AppendRune(out, folded)
		} else {
			out = append(out, rest[:size]...)
		}
		rest = rest[size:]
	}
	w.out = out
	return append(buf[:start], out...)
}
