package normal

import (
	"slices"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A composer puts short pieces of text in NFC (Unicode Standard Annex 15), from the tables of x/text.
// That library does it right from v0.42.0, which needs Go 1.26. Earlier versions look up only the low
// 16 bits of a character, so that U+2006E U+0301 becomes "ń", and they compose across starters.
type composer struct {
	chars []char
}

// A char is a character with its combining class. One of class 0 is a starter; the others are marks.
type char struct {
	code  rune
	class uint8
}

// appendNFC appends the NFC of text, which is valid UTF-8.
func (c *composer) appendNFC(dst, text []byte) []byte {
	c.chars = c.chars[:0]
	c.decompose(text)
	for _, each := range recompose(c.chars) {
		dst = utf8.AppendRune(dst, each.code)
	}
	return dst
}

// decompose adds the parts of text to chars, with each run of marks in the order of their classes.
// Hangul syllables stay whole, as they would only be put together again.
func (c *composer) decompose(text []byte) {
	for len(text) > 0 {
		code, size := utf8.DecodeRune(text)
		properties := norm.NFD.Properties(text)
		text = text[size:]
		if parts := properties.Decomposition(); parts != nil {
			c.decompose(parts)
			continue
		}
		class, at := properties.CCC(), len(c.chars)
		for class != 0 && at > 0 && c.chars[at-1].class > class {
			at--
		}
		c.chars = slices.Insert(c.chars, at, char{code, class})
	}
}

// recompose works in place. A character joins the last starter if the two have a composite,
// and all that is left between them has a lower class than its own.
func recompose(chars []char) []char {
	kept, starter := chars[:0], -1
	for _, c := range chars {
		if last := len(kept) - 1; starter >= 0 && (starter == last || kept[last].class < c.class) {
			if both := composite(kept[starter].code, c.code); both != 0 {
				kept[starter].code = both
				continue
			}
		}
		if c.class == 0 {
			starter = len(kept)
		}
		kept = append(kept, c)
	}
	return kept
}

// Hangul syllables are numbered by their leading consonant, their vowel and their trailing
// consonant, of which number 0 is none.
const (
	firstSyllable, firstLead, firstVowel, noTrail = 0xAC00, 0x1100, 0x1161, 0x11A7
	leads, vowels, trails                         = 19, 21, 28
	endOfSyllables                                = firstSyllable + leads*vowels*trails
)

// composite returns the character that NFC writes for a followed by b, or 0.
func composite(a, b rune) rune {
	switch {
	case firstLead <= a && a < firstLead+leads && firstVowel <= b && b < firstVowel+vowels:
		return firstSyllable + ((a-firstLead)*vowels+b-firstVowel)*trails
	case firstSyllable <= a && a < endOfSyllables && (a-firstSyllable)%trails == 0 && noTrail < b && b < noTrail+trails:
		return a + b - noTrail
	}
	return composites()[[2]rune{a, b}]
}

// composites maps each pair outside Hangul to its composite. These are the characters that NFD
// takes apart and NFC leaves alone. None lies beyond the first two planes.
var composites = sync.OnceValue(func() map[[2]rune]rune {
	byParts := map[string]rune{}
	var buf [utf8.UTFMax]byte
	for c := range rune(0x20000) {
		text := utf8.AppendRune(buf[:0], c)
		if parts := norm.NFD.Properties(text).Decomposition(); parts != nil && norm.NFC.QuickSpan(text) == len(text) {
			byParts[string(parts)] = c
		}
	}
	pairs := make(map[[2]rune]rune, len(byParts))
	for parts, c := range byParts {
		last, size := utf8.DecodeLastRuneInString(parts)
		first, isComposite := byParts[parts[:len(parts)-size]]
		if !isComposite {
			first, _ = utf8.DecodeRuneInString(parts)
		}
		pairs[[2]rune{first, last}] = c
	}
	return pairs
})
