package topk

import (
	"slices"
	"sort"
)

// A shard cannot forget a document, so one that is removed is only marked. The others are
// live. A document's own number counts all of its shard's documents, and its live number only
// the live ones: that, added to Index.firsts, is the number that callers see.

// A removal is what has been removed from a shard. The zero value is nothing.
type removal struct {
	docs []uint32 // their own numbers, rising
	// texts index those documents once more, in any order and with no names. What a sum over
	// the shard counts too much is the same sum over these.
	texts []builtShard
}

func (s *builtShard) liveDocuments() int { return s.Documents() - len(s.removed.docs) }

func (s *builtShard) liveTextSize() int {
	size := s.TextSize()
	for _, part := range s.removed.texts {
		size -= part.TextSize()
	}
	return max(size, 0)
}

// liveNumber returns the live number of a document, or false if it is removed.
func (s *builtShard) liveNumber(own int) (live int, ok bool) {
	before, removed := slices.BinarySearch(s.removed.docs, uint32(own))
	return own - before, !removed
}

// ownNumber is the inverse of liveNumber.
func (s *builtShard) ownNumber(live int) int {
	docs := s.removed.docs
	return live + sort.Search(len(docs), func(i int) bool { return int(docs[i])-i > live })
}

// liveOwnNumbers returns the own numbers of the live documents.
func (s *builtShard) liveOwnNumbers() []uint32 {
	docs := make([]uint32, 0, s.liveDocuments())
	for own := range s.Documents() {
		if _, ok := s.liveNumber(own); ok {
			docs = append(docs, uint32(own))
		}
	}
	return docs
}
