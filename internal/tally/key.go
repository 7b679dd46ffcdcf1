// Package tally counts documents and keeps the most frequent ones.
package tally

// A Key is a document with its frequency. Keys compare as hits are ranked: the
// higher frequency is greater, and then the lower document number.
type Key uint64

// MakeKey returns the key of doc.
func MakeKey(doc, freq uint32) Key { return Key(freq)<<32 | Key(^doc) }

// Doc returns the document number.
func (k Key) Doc() uint32 { return ^uint32(k) }

// Freq returns the frequency.
func (k Key) Freq() uint32 { return uint32(k >> 32) }

// Plus returns the key with freq more occurrences.
func (k Key) Plus(freq uint32) Key { return k + Key(freq)<<32 }

// absent is the greatest key with no occurrences: every hit is greater.
const absent Key = 1<<32 - 1
