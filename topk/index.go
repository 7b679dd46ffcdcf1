package topk

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/container"
)

// An Index answers queries on a collection of documents. It keeps neither their
// text nor a suffix array. The zero Index has no documents. An Index must not be copied.
type Index struct {
	opts      savedOptions
	part      InputPart
	shards    []builtShard
	firsts    []int // the first live document of each shard
	documents int   // that are live
	// removed has the removed texts of all shards as its shards, or is nil if there are none.
	// It is under this index's guard.
	removed *Index
	guard   guard
	file    *container.File // that the shards lie in, or nil
}

func newIndex(opts savedOptions, shards []builtShard) *Index {
	x := &Index{opts: opts, shards: shards, firsts: make([]int, len(shards))}
	var removed []builtShard
	for i, s := range shards {
		x.firsts[i] = x.documents
		x.documents += s.liveDocuments()
		removed = append(removed, s.removed.texts...)
	}
	if len(removed) > 0 {
		x.removed = newIndex(opts, removed)
	}
	return x
}

// Options returns the options that the index was built with, less Memory and
// Progress. Those of a merged index are those of the first that had documents, with NoExtract if any shard has it.
// [Options.Resolve] of them always gives the parts that were built: a field that was left to
// the preset is still 0, unless the preset has changed since the index was saved.
func (x *Index) Options() Options { return x.opts.Options }

// GivenOptions returns Options as they were given to the build, even if the preset has changed
// since. A build with them gets the parts that the preset has today.
func (x *Index) GivenOptions() Options { return x.opts.given }

// Documents returns the number of documents, empty ones included, in constant time.
func (x *Index) Documents() int { return x.documents }

// Removed returns the number of removed documents whose text is still in the index, in constant time.
func (x *Index) Removed() int {
	if x.removed == nil {
		return 0
	}
	return x.removed.documents
}

// Shards returns the number of pieces in which the index was built, in constant time.
// A query searches each of them. An index of no documents has none.
func (x *Index) Shards() int { return len(x.shards) }

// TextSize returns the bytes in all documents, after normalization, in time linear in Shards.
func (x *Index) TextSize() int {
	defer x.guard.enter(0).leave()
	return x.textSize()
}

func (x *Index) textSize() (size int) {
	for _, s := range x.shards {
		size += s.liveTextSize()
	}
	return size
}

// Name returns a copy of a document's name, after a binary search of the shards.
// It panics unless 0 <= doc < Documents.
func (x *Index) Name(doc int) string {
	defer x.guard.enter(doc).leave()
	return x.name(doc)
}

func (x *Index) name(doc int) string {
	s, own := x.shardOf(doc)
	return s.Name(own)
}

// DocumentSize returns the bytes in a document, after normalization, by a binary
// search of the shards. It panics unless 0 <= doc < Documents.
func (x *Index) DocumentSize(doc int) int {
	defer x.guard.enter(doc).leave()
	s, own := x.shardOf(doc)
	return s.DocumentSize(own)
}

// shardOf returns the shard of a document, and its own number there.
func (x *Index) shardOf(doc int) (s *shard.Shard, own int) {
	x.checkDocument(doc)
	next, _ := slices.BinarySearch(x.firsts, doc+1)
	return x.shards[next-1].Shard, x.shards[next-1].ownNumber(doc - x.firsts[next-1])
}

func (x *Index) checkDocument(doc int) {
	if doc < 0 || doc >= x.documents {
		panic(fmt.Sprintf("topk: document %d is out of range: there are %d", doc, x.documents))
	}
}

// Size returns the bytes that the index takes in memory, everything included.
// Its file is larger only by a table of contents and checksums. It costs as much as Parts.
func (x *Index) Size() (size int) {
	for _, part := range x.Parts() {
		size += part.Size
	}
	return size
}

// A Part is one of the structures in an index.
type Part struct {
	Name string // one of those that [Index.Parts] lists
	Size int    // in bytes, over all shards
}

// Parts breaks Size down into "search" (the FM-index), "array" (the document
// array), "tree" (the sampled tree and its lists), "names", and "samples" (for
// Extract and Locate), and "removed" if Removed is not 0. Later releases may add parts. It walks the headers of every
// shard, in time that does not grow with the text.
func (x *Index) Parts() []Part {
	defer x.guard.enter(0).leave()
	parts := []Part{{Name: "search"}, {Name: "array"}, {Name: "tree"}, {Name: "names"}, {Name: "samples"}}
	for _, s := range x.shards {
		sizes := s.Sizes()
		for i, size := range [...]int{sizes.Search, sizes.Array, sizes.Tree, sizes.Names, sizes.Samples} {
			parts[i].Size += size
		}
	}
	if x.removed != nil {
		removed := Part{Name: "removed", Size: 4 * x.Removed()}
		for _, s := range x.removed.shards {
			removed.Size += codec.Size(s.Shard)
		}
		parts = append(parts, removed)
	}
	return parts
}

// Close waits for the queries under way and releases the index's file. After
// that, every method but Options, GivenOptions, InputPart, Documents, Removed and Shards fails or panics with [ErrClosed];
// answers already given stay valid. Closing twice does nothing. An index from
// [Build] need not be closed.
func (x *Index) Close() error {
	if !x.guard.close() {
		return nil
	}
	if clear(x.shards); x.removed != nil {
		clear(x.removed.shards)
	}
	if x.file == nil {
		return nil
	}
	return x.file.Close()
}
