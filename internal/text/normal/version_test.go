package normal

import (
	"crypto/sha256"
	"fmt"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/rangetable"
)

func isKnown(c rune) bool { return unicode.Is(rangetable.Assigned(tablesVersion), c) }

// The hashes are those of Unicode 15's own tables. Saved indexes rely on them, so they never change.
func TestNormalFormsAreTheSameWithEveryToolchain(t *testing.T) {
	// Each character stands alone, twice, as a mark between two others, and before a mark.
	var text []byte
	for c := rune(0x80); c < 0x20000; c++ {
		if utf8.ValidRune(c) && !isEastAsian(c) && !unicode.Is(unicode.Co, c) {
			text = fmt.Appendf(text, "%c %[1]c%[1]c a\u0315%[1]c\u0301 %[1]c\u0307 %[1]c%c ", c, c+1)
		}
	}
	for rules, want := range map[Rules]string{Accents: "ebcb53a23650c12d", FoldCase: "cd750c2c56ae0b82", Accents | FoldCase | Width: "397aa1734310215a"} {
		if got := fmt.Sprintf("%.8x", sha256.Sum256(rules.Append(nil, text))); got != want {
			t.Errorf("rules %d give the hash %s, want %s", rules, got, want)
		}
	}
}
