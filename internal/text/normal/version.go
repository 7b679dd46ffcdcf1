package normal

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/rangetable"
)

// UnicodeVersion is the major version of Unicode that the rules follow, and that index files record.
//
// The tables of x/text follow the Go toolchain instead, and a pattern must be rewritten as the text was,
// whichever program did that. Unicode never changes how the characters that it has are composed or folded.
// So later tables give this version's result, as long as they are not shown a later character.
const UnicodeVersion = 15

const tablesVersion = "15.0.0"

// knownEnd returns the length of the longest prefix of text with no character that UnicodeVersion
// lacks, and the size of the one that follows. Where the tables are of that version, it is all of text.
func knownEnd(text []byte) (end, size int) {
	if norm.Version == tablesVersion && cases.UnicodeVersion == tablesVersion {
		return len(text), 0
	}
	const firstUnassigned = 0x378
	known := rangetable.Assigned(tablesVersion)
	for end < len(text) {
		c, size := utf8.DecodeRune(text[end:])
		if c >= firstUnassigned && !isEastAsian(c) && !unicode.Is(known, c) {
			return end, size
		}
		end += size
	}
	return end, 0
}
