// Package doccount stores how many documents hold each frequent pattern: its document frequency.
//
// The counts of two intervals do not add up, since a document may be in both, so those of the
// sampled nodes would not do. The table answers for every suffix tree node of some least size, which
// is chosen to fit a budget of space. A smaller interval is quick to count.
//
// The nodes are in postorder: by their end, and then by size. A node is left out if the next
// one is its parent and has the same count, so a query takes the first entry at or after its own place.
//
//	rows    0         1000      2000      3000
//	nodes   [-- a: 7 --]        [- c: 5 -]
//	        [--- b: 7 ---]
//	        [------------ d: 9 ------------]
//	table   b: 7, c: 5, d: 9
package doccount

import (
	"sort"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// Entries are grouped in buckets by their end, less its low bucketShift bits.
const bucketShift = 13

// A Table is immutable. The zero Table has no counts.
type Table struct {
	least int // the rows of the smallest node that it answers for, or 0 for none

	firsts packed.Array // by bucket: its first entry
	// By entry: the low bits of the node's end, its rows, and its documents.
	ends, rows, counts packed.Array
}

// Find returns the documents in rows lo to hi-1, which must be a suffix tree node, if it is large enough.
func (t *Table) Find(lo, hi int) (documents int, ok bool) {
	if t.least == 0 || hi-lo < t.least {
		return 0, false
	}
	bucket, end := hi>>bucketShift, hi&(1<<bucketShift-1)
	first := t.firsts.Get(bucket)
	before := sort.Search(t.firsts.Get(bucket+1)-first, func(i int) bool {
		other := t.ends.Get(first + i)
		return other > end || other == end && t.rows.Get(first+i) >= hi-lo
	})
	return t.counts.Get(first + before), true
}

// Encode saves the table.
func (t *Table) Encode(w *codec.Writer) {
	if w.Int(t.least); t.least > 0 {
		for _, a := range t.arrays() {
			a.Encode(w)
		}
	}
}

// Decode loads a table in place. A damaged one gives wrong counts.
func Decode(r *codec.Reader) (t Table) {
	if t.least = r.Int(); t.least > 0 {
		for _, a := range t.arrays() {
			*a = packed.Decode(r)
		}
	}
	return t
}

func (t *Table) arrays() [4]*packed.Array {
	return [...]*packed.Array{&t.firsts, &t.ends, &t.rows, &t.counts}
}
