package topk

import (
	"fmt"
	"io"
	"slices"

	"github.com/wavetop/wavetop/internal/shard"
)

// An Index answers queries on a collection of documents. It keeps neither their
// text nor a suffix array.
type Index struct {
	opts   Options
	shards []piece
	firsts []int // the first document of each shard, and then their number
	guard  guard
	file   io.Closer // that the shards lie in, or nil
}

func newIndex(opts Options, shards []piece) *Index {
	x := &Index{opts: Options(opts.saved()), shards: shards, firsts: make([]int, len(shards)+1)}
	for i, s := range shards {
		x.firsts[i+1] = x.firsts[i] + s.Documents()
	}
	return x
}

// Options returns the options that the index was built with, less Memory and
// Progress. Those of a merged index are its first part's, with NoExtract if any part had it.
func (x *Index) Options() Options { return x.opts }

// Documents returns the number of documents.
func (x *Index) Documents() int { return x.firsts[len(x.shards)] }

// Shards returns the number of pieces in which the index was built.
func (x *Index) Shards() int { return len(x.shards) }

// TextSize returns the bytes in all documents, after normalization.
func (x *Index) TextSize() (size int) {
	defer x.guard.enter(0).leave()
	for _, s := range x.shards {
		size += s.TextSize()
	}
	return size
}

// Name returns the name of a document. It panics if there is no such document.
func (x *Index) Name(doc int) string {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	return s.Name(own)
}

// DocumentSize returns the bytes in a document, after normalization. It panics
// if there is no such document.
func (x *Index) DocumentSize(doc int) int {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	return s.DocumentSize(own)
}

// shardOf returns the shard of a document, and its number there.
func (x *Index) shardOf(doc int) (s *shard.Shard, own int) {
	if doc < 0 || doc >= x.Documents() {
		panic(fmt.Sprintf("topk: document %d is out of range: there are %d", doc, x.Documents()))
	}
	next, _ := slices.BinarySearch(x.firsts, doc+1)
	return x.shards[next-1].Shard, doc - x.firsts[next-1]
}

// Size returns the bytes that the index takes in memory, everything included.
// Its file is larger only by a table of contents and checksums.
func (x *Index) Size() (size int) {
	for _, part := range x.Parts() {
		size += part.Size
	}
	return size
}

// A Part is one of the structures in an index, with its size in bytes.
type Part struct {
	Name string
	Size int
}

// Parts breaks Size down into "search" (the FM-index), "array" (the document
// array), "tree" (the sampled tree and its lists), "names", and "samples" (for
// Extract and Locate).
func (x *Index) Parts() []Part {
	defer x.guard.enter(0).leave()
	parts := []Part{{Name: "search"}, {Name: "array"}, {Name: "tree"}, {Name: "names"}, {Name: "samples"}}
	for _, s := range x.shards {
		sizes := s.Sizes()
		for i, size := range [...]int{sizes.Search, sizes.Array, sizes.Tree, sizes.Names, sizes.Samples} {
			parts[i].Size += size
		}
	}
	return parts
}

// Close waits for the queries under way and releases the index's file. Later
// queries panic. Closing twice does nothing.
func (x *Index) Close() error {
	if !x.guard.close() {
		return nil
	}
	clear(x.shards)
	if x.file == nil {
		return nil
	}
	return x.file.Close()
}
