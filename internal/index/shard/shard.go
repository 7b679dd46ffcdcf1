// Package shard is a whole index of some documents: what fits in memory to be
// built at once. It keeps neither their text nor their suffix array.
//
// Its text is each document's symbols followed by alphabet.End. The suffixes that
// start with End or with a trail sort first and match no pattern, so the ranker
// numbers its rows from the one after them.
package shard

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// The most that a shard holds. Each document counts one byte more than its text.
const (
	MaxBytes     = 1<<30 + 1
	MaxDocuments = 1 << docarray.MaxBits
)

// A Shard is immutable, and answers queries from many goroutines.
type Shard struct {
	alphabet *alphabet.Alphabet
	search   searcher
	kind     Search
	ranker   *ranker.Ranker
	starts   packed.Array // the bytes before each document, and before the end
	names    names
	samples  samples
	whole    int // the row of the whole text
	skipped  int // the rows before the ranker's
}

// Documents returns the number of documents.
func (s *Shard) Documents() int { return s.ranker.Documents() }

// TextSize returns the bytes in all documents.
func (s *Shard) TextSize() int { return max(0, s.starts.Get(s.Documents())-s.Documents()) }

// DocumentSize returns the bytes in a document.
func (s *Shard) DocumentSize(doc int) int {
	return max(0, min(s.starts.Get(doc+1)-s.starts.Get(doc)-1, s.search.Rows()))
}

// Name returns the name of a document.
func (s *Shard) Name(doc int) string { return s.names.get(doc) }

// Begin sets c to search for pattern, for fm.Finish to complete. The symbols are
// appended to buffer, which is returned.
func (s *Shard) Begin(c *layout.Cursor, buffer, pattern []byte) []byte {
	if len(pattern) > 0 && len(pattern) < s.search.Rows() {
		if extended, ok := s.alphabet.AppendSymbols(buffer, pattern); ok {
			s.search.Begin(c, extended[len(buffer):])
			return extended
		}
	}
	*c = layout.Cursor{}
	return buffer
}

// Ask sets q to rank the rows that c found.
func (s *Shard) Ask(q *ranker.Query, c *layout.Cursor, k int) {
	lo, hi := s.rankerRows(c)
	q.Set(s.ranker, lo, hi, k)
}

func (s *Shard) rankerRows(c *layout.Cursor) (lo, hi int) {
	if c.Lo < s.skipped || c.Lo >= c.Hi {
		return 0, 0
	}
	return c.Lo - s.skipped, c.Hi - s.skipped
}

// Sizes gives the bytes in each part of a shard. They add up to its encoded size.
type Sizes struct{ Search, Array, Tree, Names, Samples int }

// Sizes measures the shard.
func (s *Shard) Sizes() Sizes { return s.encode(new(codec.Writer)) }

// Encode saves the shard.
func (s *Shard) Encode(w *codec.Writer) { s.encode(w) }

func (s *Shard) encode(w *codec.Writer) Sizes {
	end := w.Len()
	put := func(parts ...codec.Encoder) int {
		start := end
		for _, part := range parts {
			part.Encode(w)
		}
		end = w.Len()
		return end - start
	}
	w.Int(int(s.kind))
	w.Int(s.whole)
	sizes := Sizes{Search: put(s.alphabet, s.search), Array: put(s.ranker), Names: put(&s.starts, &s.names), Samples: put(&s.samples)}
	sizes.Tree = codec.Size(s.ranker.Tree)
	sizes.Array -= sizes.Tree
	return sizes
}

// Decode loads a shard in place. It must not be used after an error.
func Decode(r *codec.Reader) *Shard {
	kind := Search(r.IntUpTo(len(searches) - 1))
	s := &Shard{
		kind: kind, whole: r.Int(), alphabet: alphabet.Decode(r), search: searches[kind].decode(r), ranker: ranker.Decode(r),
		starts: packed.Decode(r), names: decodeNames(r), samples: decodeSamples(r),
	}
	if r.Check(s.alphabet.Size() == s.search.Symbols(), "the alphabet does not fit the FM-index") {
		s.skipped = s.search.Start(int(s.alphabet.First()))
		r.Check(s.skipped+s.ranker.Rows() == s.search.Rows() && 0 < s.Documents() && s.Documents() <= s.skipped &&
			s.starts.Len() == s.Documents()+1, "the parts of a shard do not fit together")
	}
	return s
}
