// Package shard is a whole index of some documents: what fits in memory to be
// built at once. It keeps neither their text nor their suffix array.
//
// Its text is each document's symbols followed by alphabet.End. The suffixes that
// start with End, or with the trail of a two-symbol byte, sort first and match no
// pattern. The ranker leaves them out, and numbers its rows from the next one. Only
// a sampled document array has the trails' rows, since its LF steps pass through them.
package shard

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/doccount"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/text/alphabet"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
	"github.com/wavetop/wavetop/internal/text/qgram"
)

// The most that a shard holds. Each document counts one byte more than its text.
const (
	MaxBytes     = 1<<30 + 1
	MaxDocuments = 1 << docarray.MaxBits
)

// A Shard is immutable, and answers queries from many goroutines.
type Shard struct {
	alphabet  *alphabet.Alphabet
	fm        fmIndex
	qgrams    qgram.Table
	kind      FMKind
	ranker    *ranker.Ranker
	counts    doccount.Table // empty in format version 1
	starts    packed.Array   // the bytes before each document, and before the end
	names     names
	samples   samples
	lineFeeds packed.Array // see countLineFeeds; empty with no samples, and in format version 1
	primary   int          // the BWT's primary index: the row of the suffix that is the whole text
	firstRow  int          // the row that is the ranker's row 0
	version1  bool         // it was decoded from that format
}

// Documents returns the number of documents.
func (s *Shard) Documents() int { return s.ranker.Documents() }

// Ranker returns the part that comes after the pattern search.
func (s *Shard) Ranker() *ranker.Ranker { return s.ranker }

// Interval returns the rows that a finished search found, as the ranker numbers them.
func (s *Shard) Interval(c *layout.Cursor) (rows layout.Interval) {
	rows.Lo, rows.Hi = s.rankerRows(c)
	return rows
}

// StoredDocumentCount returns how many documents hold the pattern that has this Interval, if that
// is stored. It is for long intervals only.
func (s *Shard) StoredDocumentCount(rows layout.Interval) (count int, ok bool) {
	count, ok = s.counts.Find(rows.Lo, rows.Hi)
	return max(1, min(count, s.Documents())), ok // the clamps are for a damaged table
}

// FMKind returns the kind of the FM-index.
func (s *Shard) FMKind() FMKind { return s.kind }

// ArrayStep returns the step of the document array, or 0 if it is not sampled.
func (s *Shard) ArrayStep() int {
	if s.ranker.Sampled == nil {
		return 0
	}
	return s.ranker.Sampled.Step
}

// TextSize returns the bytes in all documents.
func (s *Shard) TextSize() int { return max(0, s.starts.Get(s.Documents())-s.Documents()) }

// DocumentSize returns the bytes in a document.
func (s *Shard) DocumentSize(doc int) int {
	return max(0, min(s.starts.Get(doc+1)-s.starts.Get(doc)-1, s.fm.Rows()))
}

// DocumentSizes sets sizes[i] to the DocumentSize of the document of keys[i].
func (s *Shard) DocumentSizes(sizes []uint32, keys []tally.Key) {
	starts, most := s.starts, s.fm.Rows()
	for i, key := range keys {
		doc := int(key.Doc())
		sizes[i] = uint32(max(0, min(starts.Get(doc+1)-starts.Get(doc)-1, most)))
	}
}

// Name returns the name of a document.
func (s *Shard) Name(doc int) string { return s.names.get(doc) }

// Sizes gives the bytes in each part of a shard. They add up to its size in the file that it is from, or would be saved in.
type Sizes struct{ Search, Array, Tree, Names, Samples int }

// Sizes measures the shard.
func (s *Shard) Sizes() Sizes { return s.encode(new(codec.Writer), s.version1) }

// Encode saves the shard.
func (s *Shard) Encode(w *codec.Writer) { s.encode(w, false) }

func (s *Shard) encode(w *codec.Writer, version1 bool) Sizes {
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
	w.Int(s.primary)
	if !version1 {
		w.Int(s.samples.shift)
	}
	sizes := Sizes{Search: put(s.alphabet, s.fm), Array: put(s.ranker), Names: put(&s.starts, &s.names), Samples: put(&s.samples)}
	sizes.Tree = codec.Size(s.ranker.Tree)
	sizes.Array -= sizes.Tree
	if !version1 {
		sizes.Samples += put(&s.lineFeeds)
		sizes.Search += put(&s.qgrams)
		sizes.Tree += put(&s.counts)
	}
	return sizes
}

// Decode loads a shard of today's format in place. It must not be used after an error.
func Decode(r *codec.Reader) *Shard {
	kind, primary, shift := FMKind(r.IntUpTo(len(fmKinds)-1)), r.Int(), r.IntUpTo(maxSampleShift)
	r.Check(shift > 0, "the samples have no step")
	s := decodeParts(r, kind, primary)
	s.samples.shift, s.lineFeeds, s.qgrams = shift, packed.Decode(r), qgram.Decode(r)
	s.counts = doccount.Decode(r)
	r.Check(kind != HuffmanFM || s.qgrams.Empty(), "the FM-index cannot start from a q-gram")
	return s
}

// DecodeVersion1 is Decode for format version 1.
func DecodeVersion1(r *codec.Reader) *Shard {
	s := decodeParts(r, FMKind(r.IntUpTo(int(HuffmanFM))), r.Int())
	s.version1 = true
	return s
}

// decodeParts loads what the versions of the format share.
func decodeParts(r *codec.Reader, kind FMKind, primary int) *Shard {
	s := &Shard{
		kind: kind, primary: primary, alphabet: alphabet.Decode(r), fm: fmKinds[kind].decode(r), ranker: ranker.Decode(r),
		starts: packed.Decode(r), names: decodeNames(r), samples: decodeSamples(r),
	}
	if !r.Check(s.alphabet.Size() == s.fm.Symbols(), "the alphabet does not fit the FM-index") {
		return s
	}
	s.setFirstRow(s.ranker.Sampled != nil)
	blocks, hasBlocks := s.fm.(*blockbwt.Index)
	r.Check(s.firstRow+s.ranker.Rows() == s.fm.Rows() && 0 < s.Documents() && s.Documents() <= s.firstRow &&
		s.starts.Len() == s.Documents()+1 && (s.ranker.Sampled == nil || hasBlocks && s.ranker.Sampled.Attach(blocks)),
		"the parts of a shard do not fit together")
	return s
}

func (s *Shard) setFirstRow(sampled bool) {
	if s.firstRow = s.fm.Start(int(s.alphabet.First())); sampled {
		s.firstRow = s.fm.Start(alphabet.End + 1)
	}
}
