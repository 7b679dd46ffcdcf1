package topk

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/index/multi"
)

// A Query asks for documents by several patterns. A hit has every pattern of All, none of None,
// and, if All is empty, one of Any. So a query with only None, or with no patterns, has no hits.
//
// An empty pattern occurs nowhere. Each pattern is counted by itself, even if it lies inside another.
// But one that is given twice, after normalization, adds to a score once.
type Query struct {
	Any, All, None [][]byte // plain bytes, normalized as the text was
	Score          Score    // over Any and All

	// Synonyms, if set, returns other spellings of a pattern, such as its reverse complement. They
	// count as that pattern: their frequencies are added to its own, and a document that has one has it.
	// It gets each pattern of Any, All and None as it was given, even an empty one. Equal spellings count
	// once, and so do patterns that have the same spellings. Those that it returns are normalized as
	// patterns are, do not count towards MaxPatterns, and are neither changed nor kept.
	Synonyms func(pattern []byte) [][]byte
}

// MaxPatterns is the most patterns in a Query, those of Any, All and None together.
const MaxPatterns = 10_000

// A Score is a way to rank the hits of a Query. Each is a sum over the patterns of Any and then All, and is
// the same to the last bit on every architecture. Below, a pattern occurs tf times in a document
// of len bytes, after normalization, and df of the N documents hold it. Empty documents count too.
type Score int

// The scores.
const (
	// ScoreSum adds tf.
	ScoreSum = Score(multi.Sum)
	// ScoreTFIDF adds tf × ln(N/df). That is 0 for a pattern that is in every document, which still makes them hits.
	ScoreTFIDF = Score(multi.TFIDF)
	// ScoreBM25 adds ln(1 + (N−df+0.5)/(df+0.5)) × 2.2 tf / (tf + 1.2 × (0.25 + 0.75 len/mean len)).
	ScoreBM25 = Score(multi.BM25)
)

var scoreNames = enum[Score]{"score", []string{ScoreSum: "sum", ScoreTFIDF: "tfidf", ScoreBM25: "bm25"}}

// String returns "sum", "tfidf" or "bm25".
func (s Score) String() string { return scoreNames.format(s) }

// MarshalText returns the name, or an error for a number that has none.
func (s Score) MarshalText() ([]byte, error) { return scoreNames.marshal(s) }

// UnmarshalText sets the score from its name, in any letter case. An unknown one is an error.
func (s *Score) UnmarshalText(text []byte) error { return scoreNames.parse(s, text) }

// A Result is a hit of a Query.
type Result struct {
	Doc   int     // the document's number, from 0 in input order
	Score float64 // never negative
	Freqs []int   // how often each pattern of Any, and then each of All, occurs in the document
}

// Search returns the k best hits of q, or all if they are fewer: the highest score first, and then the
// lowest document. k <= 0 has none. At worst it takes the time of counting each pattern's occurrences
// by document. It takes memory for each document of each pattern, and for each pattern of each result.
// It panics if q has more than [MaxPatterns] patterns, or an unknown Score.
func (x *Index) Search(q Query, k int) []Result { return SearchIndexes([]*Index{x}, q, k) }

// SearchIndexes is [Index.Search] on the documents of several indexes, numbered on in their order. It answers
// as one index of them all would, which merging their own answers cannot: the scores depend on the whole
// collection. It also panics if two indexes that have documents differ in Options.Normalize.
func SearchIndexes(indexes []*Index, q Query, k int) []Result {
	if patterns := len(q.Any) + len(q.All) + len(q.None); patterns > MaxPatterns {
		panic(fmt.Sprintf("topk: the query has %d patterns, and the limit is %d", patterns, MaxPatterns))
	}
	if err := scoreNames.check(q.Score); err != nil {
		panic("topk: " + err.Error())
	}
	w := getSearchSpace()
	defer w.leave()
	for _, x := range indexes {
		w.entered = append(w.entered, x.guard.enter(w.id))
	}
	w.setTerms(q, sharedNormalization(indexes))
	var results []Result
	if k > 0 {
		first := 0
		for _, x := range indexes {
			w.addIndex(x, first, q.Score != ScoreSum)
			first += x.documents
		}
		results = w.results(w.multi.Top(multi.Score(q.Score), k), len(q.Any)+len(q.All))
	}
	w.intact = true
	return results
}

func sharedNormalization(indexes []*Index) (shared Normalization) {
	found := false
	for _, x := range indexes {
		if x.documents == 0 {
			continue
		}
		if found && x.opts.Normalize != shared {
			panic(fmt.Sprintf("topk: the indexes differ in their normalization: %v and %v", shared, x.opts.Normalize))
		}
		shared, found = x.opts.Normalize, true
	}
	return shared
}

// DocumentCount returns the number of documents that hold pattern. An empty pattern has none. The number is
// stored for frequent patterns, and the occurrences of the others are counted: fewer than 1,000, in usual
// collections. With TreeNone, and in a file of format version 1, it takes the time of listing the documents.
func (x *Index) DocumentCount(pattern []byte) int {
	w := getSearchSpace()
	defer w.leave()
	w.entered = append(w.entered, x.guard.enter(w.id))
	w.setTerms(Query{Any: [][]byte{pattern}}, x.opts.Normalize)
	w.addIndex(x, 0, true)
	count := w.multi.DocumentCount()
	w.intact = true
	return count
}
