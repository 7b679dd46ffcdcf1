// Package escape keeps users' bytes from acting as anything but text in a terminal, a table or JSON. Each
// function escapes control characters and invalid UTF-8. They differ in what else they escape:
//
//	function   for                                 backslash   tab and line feed
//	Field      a field that a program reads back   escaped     escaped
//	Line       a one-line message                  kept        escaped
//	Page       a whole document on a terminal      kept        kept
package escape

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isControl reports whether c breaks a line, commands a terminal or reorders the text around it: the C0
// and C1 controls, Unicode's line and paragraph separators, and its bidirectional controls.
func isControl(c rune) bool {
	return c < ' ' || 0x7f <= c && c <= 0x9f ||
		c > 0x600 && (c == '\u2028' || c == '\u2029' || unicode.Is(unicode.Bidi_Control, c))
}

// appendEscaped appends text with Go's escapes in place of control characters, backslashes and invalid
// bytes. The characters in keep are left as they are.
func appendEscaped(dst []byte, text, keep string) []byte {
	done := 0 // text[:done] has been appended
	for i := 0; i < len(text); {
		c, size := utf8.DecodeRuneInString(text[i:])
		invalid := c == utf8.RuneError && size == 1
		if invalid || (isControl(c) || c == '\\') && !strings.ContainsRune(keep, c) {
			dst, done = append(dst, text[done:i]...), i+size
			switch short := strings.IndexByte("\\\t\n\r", text[i]); {
			case short >= 0:
				dst = append(dst, '\\', `\tnr`[short])
			case size == 1:
				dst = fmt.Appendf(dst, `\x%02x`, text[i])
			default:
				dst = fmt.Appendf(dst, `\u%04x`, c)
			}
		}
		i += size
	}
	return append(dst, text[done:]...)
}

// AppendField appends text as one field of one line. No two texts give the same result.
func AppendField(dst []byte, text string) []byte { return appendEscaped(dst, text, "") }

// Field is AppendField as a string.
func Field(text string) string { return string(AppendField(nil, text)) }

// Line makes text safe as one line for people to read, who do not want their backslashes doubled.
func Line(text string) string { return string(appendEscaped(nil, text, `\`)) }

// Page is like Line, but keeps tabs and line feeds.
func Page(text string) string { return string(appendEscaped(nil, text, "\\\t\n")) }

// AppendMember appends "key":"text" to a JSON object. JSON cannot hold invalid UTF-8, so such text
// is given in its Field form, and a second member, "key_hex", has its bytes.
func AppendMember(dst []byte, key, text string) []byte {
	if !utf8.ValidString(text) {
		dst = append(AppendMember(dst, key, Field(text)), ',')
		return AppendMember(dst, key+"_hex", hex.EncodeToString([]byte(text)))
	}
	dst = append(append(append(dst, '"'), key...), `":"`...)
	for _, c := range text {
		switch short := strings.IndexRune("\"\\\t\n\r", c); {
		case short >= 0:
			dst = append(dst, '\\', `"\tnr`[short])
		case isControl(c):
			dst = fmt.Appendf(dst, `\u%04x`, c)
		default:
			dst = utf8.AppendRune(dst, c)
		}
	}
	return append(dst, '"')
}
