// Package qgram holds the intervals of a text's most frequent short strings, so that a
// backward search can start from the longest one that its pattern ends in. One cache miss
// then takes the place of up to seven steps.
//
// The table is a cache that is filled once. A string hashes to one bucket, which is one
// cache line with room for four, and a bucket keeps the four most frequent of those that
// hash to it. A string that is not there says nothing: the search just takes more steps.
//
//	bucket  | key | lo, hi | key | lo, hi | key | lo, hi | key | lo, hi |
//
// A key is the string's symbols in one word, the last in the top byte, and zeros below the
// first. No pattern holds symbol 0, so strings of different lengths have different keys.
package qgram

import (
	"encoding/binary"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// lengths are those of the strings in a table, the longest first. A search of 1 or 2 symbols
// stays in the cache anyway, and leaving out 5 and 7 costs one step and makes room for the others.
var lengths = [...]int{8, 6, 4, 3}

const (
	bucketWords = 8
	// maxProbes is how many lengths a lookup tries. If none of the three longest is there, the next gains little.
	maxProbes = 3
)

// A Table is immutable. The zero Table is empty.
type Table struct{ words []uint64 }

// Empty reports whether the table has no buckets.
func (t *Table) Empty() bool { return len(t.words) == 0 }

// lastWord returns the last 8 symbols, or all of them above zeros.
func lastWord(symbols []byte) (word uint64) {
	if len(symbols) >= 8 {
		return binary.LittleEndian.Uint64(symbols[len(symbols)-8:])
	}
	for _, symbol := range symbols {
		word = word>>8 | uint64(symbol)<<56
	}
	return word
}

// keyOf returns the key of the last q symbols of a lastWord.
func keyOf(word uint64, q int) uint64 { return word &^ (1<<(uint(64-8*q)%64) - 1) }

// bucketAt returns the index of the first word of a key's bucket.
func (t *Table) bucketAt(key uint64) int {
	const odd = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	bucket, _ := bits.Mul64((key^key>>32)*odd, uint64(len(t.words)/bucketWords))
	return int(bucket) * bucketWords
}

// probes returns the lengths to look for at the end of a pattern of n symbols.
func (t *Table) probes(n int) []int {
	rest := lengths[:]
	for len(rest) > 0 && (rest[0] > n || t.Empty()) {
		rest = rest[1:]
	}
	return rest[:min(len(rest), maxProbes)]
}

// AppendPrefetchHints appends the memory that Longest will read.
func (t *Table) AppendPrefetchHints(dst []layout.Extent, pattern []byte) []layout.Extent {
	word := lastWord(pattern)
	for _, q := range t.probes(len(pattern)) {
		at := 8 * t.bucketAt(keyOf(word, q))
		dst = append(dst, layout.ExtentOf(t.words, at, at))
	}
	return dst
}

// Longest returns the length of the longest suffix of pattern that the table has, or 0, and
// its interval. Those from a damaged table may be any rows.
func (t *Table) Longest(pattern []byte) (q int, lo, hi uint32) {
	word := lastWord(pattern)
	for _, q := range t.probes(len(pattern)) {
		key := keyOf(word, q)
		bucket, rows := (*[bucketWords]uint64)(t.words[t.bucketAt(key):]), uint64(0)
		for i := 0; i < bucketWords; i += 2 {
			if candidate := bucket[i+1]; bucket[i] == key { // a conditional move
				rows = candidate
			}
		}
		if rows != 0 {
			return q, uint32(rows), uint32(rows >> 32)
		}
	}
	return 0, 0, 0
}

// Encode saves the table.
func (t *Table) Encode(w *codec.Writer) { codec.PutArray(w, t.words) }

// Decode loads a table in place.
func Decode(r *codec.Reader) Table {
	words := codec.Array[uint64](r)
	if !r.Check(len(words)%bucketWords == 0, "the table of q-grams has the wrong length") {
		return Table{}
	}
	return Table{words}
}
