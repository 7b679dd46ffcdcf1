package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/wavetop/wavetop/topk"
)

// A hint returns a likely reason why a pattern does not occur in docs, or "". It takes a few searches at most.
type hint func(docs *collection, pattern string) string

var (
	sequenceHints = []hint{hintRNA, hintRegexp, hintGaps}
	textHints     = []hint{hintRegexp, hintMarks, hintAccent, hintWidth, hintCase, hintPacked}
)

// maxExplained is how many patterns without a hit are looked into, so that a long -f is not slowed down.
const maxExplained = 100

// explainMiss says why a pattern has no occurrence, if a hint knows. Each hint is given once.
func (q *query) explainMiss(docs *collection, p pattern) {
	if q.misses++; q.misses > maxExplained || q.quiet || q.hex || len(p.text) == 0 || docs.Documents() == 0 ||
		slices.ContainsFunc(q.spellings(docs, p), func(text []byte) bool { return docs.Count(text) > 0 }) { // as with -k 0 or --not
		return
	}
	hints := textHints
	if docs.rules&topk.CleanSequence != 0 {
		hints = sequenceHints
	}
	for i, hint := range hints {
		if reason := hint(docs, p.typed); reason != "" {
			if q.hinted&(1<<i) == 0 {
				q.note(fmt.Sprintf("'%.60s' is not found: %s", p.typed, reason))
			}
			q.hinted |= 1 << i
			return
		}
	}
	if _, err := os.Lstat(p.typed); err == nil && q.file == "" && len(q.several) == 0 {
		q.note(fmt.Sprintf("'%s' was taken as the pattern, which comes after the sources", p.typed))
	}
}

func (c *collection) holds(pattern string) bool { return c.Count([]byte(pattern)) > 0 }

func hintRNA(docs *collection, pattern string) string {
	pattern = strings.ToUpper(pattern)
	for _, base := range [][2]string{{"T", "U"}, {"U", "T"}} {
		typed, other := base[0], base[1]
		swapped := strings.ReplaceAll(pattern, typed, other)
		if swapped != pattern && (docs.holds(swapped) || !docs.holds(typed) && docs.holds(other)) {
			return fmt.Sprintf("the sequences have %s where the pattern has %s; try %.60s", other, typed, swapped)
		}
	}
	return ""
}

func hintGaps(docs *collection, pattern string) string {
	if strings.Contains(pattern, "-") && !docs.holds("-") {
		return "it has gaps, and the sequences have none"
	}
	if !strings.Contains(pattern, "-") && docs.holds("-") {
		return "the sequences have gaps, which interrupt matches; index them with --ungap"
	}
	return ""
}

func hintRegexp(_ *collection, pattern string) string {
	// An anchor, a repeat, an escape, a class, a choice, a flag group or a wildcard. It is compiled here, as
	// most runs never need it.
	const operators = `^\^.|.\$$|[.\])][*+?]|\\[bdswBDSW<>.()\[\]|*+?$]|\[[^\]]{2,}\]|[^|\s]\|[^|\s]|\(\?|\{\d+(,\d*)?\}|\w[*?]\w|^\*\S|\w[*+]$`
	if regexp.MustCompile(operators).MatchString(pattern) {
		return "it looks like a regular expression, but a pattern is plain text, and each character stands for itself"
	}
	return ""
}

// hintMarks is for a pattern that starts or ends among the marks of one letter, which NFC sorts and composes.
func hintMarks(docs *collection, pattern string) string {
	first, _ := utf8.DecodeRuneInString(pattern)
	last, _ := utf8.DecodeLastRuneInString(pattern)
	moves := func(c rune) bool { return !norm.NFC.PropertiesString(string(c)).BoundaryBefore() }
	if docs.rules&topk.ComposeAccents == 0 || !moves(first) && !moves(last) {
		return ""
	}
	return "normalization (NFC) reorders and composes the combining marks of a letter, so give all of them or none; " +
		"--raw keeps the order of the file"
}

// hintAccent finds café for cafe, which grep matches in a file whose accents are decomposed.
func hintAccent(docs *collection, pattern string) string {
	const commonMarks = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0323\u0327\u0328\u3099\u309a"
	for _, mark := range commonMarks {
		if accented := pattern + string(mark); docs.rules&topk.ComposeAccents != 0 && docs.holds(accented) {
			return fmt.Sprintf("'%.60s' is, and normalization (NFC) makes one character of a letter and its accent", norm.NFC.String(accented))
		}
	}
	return ""
}

func hintPacked(docs *collection, _ string) string {
	if docs.rules == 0 && slices.ContainsFunc([]string{"\x1f\x8b\x08\x00", "\x1f\x8b\x08\x08", "PK\x03\x04", "\xfd7zXZ", "\x28\xb5\x2f\xfd"}, docs.holds) {
		return "some of the input is compressed, and --raw unpacks nothing; --binary does"
	}
	return ""
}

func hintWidth(docs *collection, pattern string) string {
	// Half-width kana have their voicing marks apart.
	for _, other := range []string{width.Narrow.String(norm.NFD.String(pattern)), width.Widen.String(pattern), width.Fold.String(pattern)} {
		if docs.rules != 0 && docs.holds(other) {
			return fmt.Sprintf("'%.60s' is; index with --fold-width to match both", other)
		}
	}
	return ""
}

func hintCase(docs *collection, pattern string) string {
	lower := strings.ToLower(pattern)
	first, size := utf8.DecodeRuneInString(lower)
	for _, other := range []string{lower, strings.ToUpper(pattern), string(unicode.ToTitle(first)) + lower[size:]} {
		if docs.rules != 0 && docs.holds(other) {
			return fmt.Sprintf("'%.60s' is; index with --ignore-case to match both", other)
		}
	}
	return ""
}
