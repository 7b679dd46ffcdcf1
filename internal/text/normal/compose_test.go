package normal

import (
	"testing"

	"golang.org/x/text/unicode/norm"
)

// Versions of x/text before v0.42.0 get these wrong, so it cannot be their oracle.
func TestOnlyTrueCompositesAreMade(t *testing.T) {
	for text, want := range map[string]string{
		"\U0002006e\u0301":    "\U0002006e\u0301",    // its low 16 bits are those of "n"
		"e\u0bbe\u0f71\u0301": "e\u0bbe\u0f71\u0301", // a starter lies between
		"e\u3150\u0301":       "e\u3150\u0301",
		"\u1161\u0dd9\u0dcf":  "\u1161\u0ddc",
		"e\u0301\u0323\u1161": "\u1eb9\u0301\u1161",
	} {
		if got := apply(Accents, text); got != want {
			t.Errorf("Accents of %+q = %+q, want %+q", text, got, want)
		}
	}
}

func TestEveryCompositeIsMadeFromItsParts(t *testing.T) {
	for c := range rune(0x30000) {
		text := string(c)
		if parts := norm.NFD.String(text); parts != text && isKnown(c) && norm.NFC.IsNormalString(text) && apply(Accents, parts) != text {
			t.Errorf("the parts of %U give %+q", c, apply(Accents, parts))
		}
	}
}
