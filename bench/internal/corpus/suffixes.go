package corpus

import (
	"bytes"
	"context"
	"sort"

	"github.com/wavetop/wavetop/internal/text/suffix"
)

// SuffixArray returns the positions of c.Text in the order of the suffixes that start there. Its
// first len(c.Docs) rows are those of the terminators.
func (c *Collection) SuffixArray(ctx context.Context) ([]uint32, error) {
	return suffix.Sort(ctx, c.Text, nil)
}

// Interval returns the rows [lo, hi) of the suffix array sa whose suffixes start with pattern. It
// finds them by binary search, and so does not depend on any index that is measured.
func (c *Collection) Interval(sa []uint32, pattern []byte) (lo, hi int) {
	lo = sort.Search(len(sa), func(row int) bool { return bytes.Compare(c.Text[sa[row]:], pattern) >= 0 })
	return lo, lo + sort.Search(len(sa)-lo, func(i int) bool { return !bytes.HasPrefix(c.Text[sa[lo+i]:], pattern) })
}

// ToDocumentArray turns a suffix array into the document array, in place, and returns it: each
// position is replaced by the number of the document that holds it.
func (c *Collection) ToDocumentArray(sa []uint32) []uint32 {
	docAt := make([]uint32, 0, len(c.Text))
	for number, doc := range c.Docs {
		for range len(doc.Text) + 1 {
			docAt = append(docAt, uint32(number))
		}
	}
	for row, position := range sa {
		sa[row] = docAt[position]
	}
	return sa
}
