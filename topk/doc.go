// Package topk finds the documents in which a substring occurs most often.
//
// Occurrences may overlap, and never cross the end of a document. Hits are
// ordered by frequency, highest first, and then by document number, lowest first.
// That order also decides who takes the last place, so every preset, variant, CPU
// and number of shards gives the same answer.
//
// An [Index] is immutable, and its queries are safe from many goroutines at once.
// Callers who have a suffix array of their own want a [Ranker].
package topk

// A Document is a named text, which may hold any bytes or none.
type Document struct {
	Name string
	Text []byte
}

// A Hit is a document, numbered from 0 in input order, with the number of times
// that a pattern occurs in it.
type Hit struct{ Doc, Freq int }
