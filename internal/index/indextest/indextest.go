// Package indextest is the oracle for the tests of this floor: a small collection
// whose suffixes are sorted, and whose documents are counted, in the plainest way.
package indextest

import (
	"bytes"
	"math/rand/v2"
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// A Collection has a row for each suffix of each document.
type Collection struct {
	Texts    [][]byte
	Suffixes [][]byte // in order; each ends in its document's number, which is below every letter
	Docs     []uint32 // the document array
	LCP      []uint32
}

// Random returns up to 30 short documents over a few letters.
func Random(rng *rand.Rand) Collection {
	texts, letters := make([][]byte, 1+rng.IntN(30)), 1+rng.IntN(4)
	for doc := range texts {
		texts[doc] = make([]byte, 2+rng.IntN(30))
		for i := range texts[doc] {
			texts[doc][i] = byte('a' + rng.IntN(letters))
		}
	}
	return New(texts)
}

// New sorts the suffixes of texts, which must be lower-case letters in fewer than 'a' documents.
func New(texts [][]byte) Collection {
	c := Collection{Texts: texts}
	for doc, text := range texts {
		for at := range text {
			c.Suffixes = append(c.Suffixes, append(slices.Clone(text[at:]), byte(doc)))
		}
	}
	slices.SortFunc(c.Suffixes, bytes.Compare)
	var before []byte
	for _, suffix := range c.Suffixes {
		c.Docs = append(c.Docs, uint32(suffix[len(suffix)-1]))
		c.LCP, before = append(c.LCP, uint32(len(CommonPrefix(before, suffix)))), suffix
	}
	return c
}

// CommonPrefix returns the longest prefix of both a and b.
func CommonPrefix(a, b []byte) []byte {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return a[:n]
}

// An Interval is rows Lo to Hi-1.
type Interval struct{ Lo, Hi int }

// StartingWith returns the rows that start with prefix, of which there must be one.
func (c Collection) StartingWith(prefix []byte) Interval {
	lo := slices.IndexFunc(c.Suffixes, func(s []byte) bool { return bytes.HasPrefix(s, prefix) })
	hi := lo
	for hi < len(c.Suffixes) && bytes.HasPrefix(c.Suffixes[hi], prefix) {
		hi++
	}
	return Interval{lo, hi}
}

// Intervals returns the interval of every pattern that occurs, each once.
func (c Collection) Intervals() (all []Interval) {
	for row, suffix := range c.Suffixes {
		for length := int(c.LCP[row]) + 1; length < len(suffix); length++ {
			all = append(all, c.StartingWith(suffix[:length]))
		}
	}
	return slices.Compact(all)
}

// Ranking returns the documents of some rows with their frequencies, the best first.
func (c Collection) Ranking(rows Interval) []tally.Key { return Ranking(c.Docs[rows.Lo:rows.Hi]) }

// Ranking returns each of docs with how often it is there, the best first.
func Ranking(docs []uint32) (keys []tally.Key) {
	counts := map[uint32]uint32{}
	for _, doc := range docs {
		counts[doc]++
	}
	for doc, count := range counts {
		keys = append(keys, tally.MakeKey(doc, count))
	}
	slices.Sort(keys)
	slices.Reverse(keys)
	return keys
}
