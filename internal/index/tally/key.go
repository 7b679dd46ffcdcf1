// Package tally counts documents and keeps the most frequent ones.
package tally

import "math/bits"

// A Key is a document with its frequency. Keys compare as hits are ranked: the
// higher frequency is greater, and then the lower document number.
type Key uint64

// DocBits returns the width of the numbers of so many documents.
func DocBits(documents int) int { return bits.Len(uint(max(documents-1, 0))) }

// MakeKey returns the key of doc.
func MakeKey(doc, freq uint32) Key { return Key(freq)<<32 | Key(^doc) }

// Doc returns the document number.
func (k Key) Doc() uint32 { return ^uint32(k) }

// Freq returns the frequency.
func (k Key) Freq() uint32 { return uint32(k >> 32) }

// Plus returns the key with freq more occurrences.
func (k Key) Plus(freq uint32) Key { return k + Key(freq)<<32 }

// Minus returns the key with freq fewer occurrences, or the least key if it has too few.
func (k Key) Minus(freq uint32) Key { return k - min(k, Key(freq)<<32) }

// above returns 1 if k > other and 0 if not, without a branch.
func (k Key) above(other Key) int {
	_, borrow := bits.Sub64(uint64(other), uint64(k), 0)
	return int(borrow)
}

// absent is the greatest key with no occurrences: every hit is greater.
const absent Key = 1<<32 - 1
