// Package topk finds the documents in which a substring occurs most often.
//
// Occurrences may overlap, and never cross the end of a document. Hits are
// ordered by frequency, highest first, and then by document number, lowest first.
// That order also decides who takes the last place, so every preset, variant, CPU
// and number of shards gives the same answer.
//
// An [Index] is immutable, and its queries are safe from many goroutines at once.
// [Build] makes one in memory, a [Builder] streams one into a file, and [Open] maps that.
// [Merge], [Index.Remove] and [Index.Compact] write a changed one, with no need for the documents.
// Callers who have a suffix array of their own want a [Ranker].
package topk

// A Document is a named text, which may hold any bytes or none.
type Document struct {
	Name string // need not be unique, and is never normalized
	Text []byte // at most 1 GiB, before and after normalization
}

// A Hit is a document that holds a pattern.
type Hit struct {
	Doc  int // the document's number, from 0 in input order
	Freq int // how often the pattern occurs in it: at least once
}
