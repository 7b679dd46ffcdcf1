// Package multi ranks documents by several patterns at once, exactly.
//
// Each term has a list in each shard: its documents there, with their frequencies. A rare term's list is
// read whole. Of a frequent term's, only the head is read, and the head's last frequency bounds that of
// every other document. That is the threshold algorithm of Fagin, Lotem and Naor (2001):
//
//	           head of its list        any other document
//	term a     d7×90  d2×41  d5×12     at most 12
//	term b     d2×70  d9×30  d4×8      at most 8
//
// For the best document by sum, d2 has 111. One in neither head has at most 20, and d7 at most 98, so
// nothing else is read. If d7 might win, its frequency of b would be probed. If a document in
// neither head might, the heads would be made longer, and in the end whole.
package multi

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
)

// A Term is a pattern of the query. A hit has every required term, no excluded one, and at least one term.
type Term struct {
	Spellings          [][]byte // normalized and all different; its frequency is the sum of theirs
	Required, Excluded bool

	number int // in Search.Terms
	weight float64
}

// A Part is a shard of the collection.
type Part struct {
	*shard.Shard
	Removed []uint32 // the documents that are never hits, rising
	// Subtracted marks a shard of the texts that were removed from others. It has no hits, and
	// is taken off the statistics of the collection.
	Subtracted bool
}

func (p *Part) sign() int {
	if p.Subtracted {
		return -1
	}
	return 1
}

func (p *Part) isRemoved(doc uint32) bool {
	_, found := slices.BinarySearch(p.Removed, doc)
	return found
}

// A Search is one query at a time, with its memory. Call Reset, append up to 65,535 Terms,
// add the parts, and then call Top or DocumentCount once.
type Search struct {
	Terms []Term

	parts     []Part
	lists     []list // by part, and then by term
	intervals []layout.Interval
	scorer    scorer
	best      best
	freqs     []uint32 // of each term in each hit that has been among the best

	scratch *ranker.Scratch
	queries []ranker.Query
	batch   []*list
	walk    docarray.Walk
	board   scoreboard
	finalists
}

// Reset starts a search with no terms and no parts, which will work in scratch.
func (s *Search) Reset(scratch *ranker.Scratch) {
	clear(s.parts)
	s.Terms, s.parts, s.lists, s.intervals, s.freqs = s.Terms[:0], s.parts[:0], s.lists[:0], s.intervals[:0], s.freqs[:0]
	s.scratch = scratch
}

// AddPart adds a shard. search returns its finished search for a spelling, counting those of all terms in turn.
func (s *Search) AddPart(p Part, search func(spelling int) *layout.Cursor) {
	s.parts = append(s.parts, p)
	s.lists = slices.Grow(s.lists, len(s.Terms))[:len(s.lists)+len(s.Terms)]
	lists, spelling := s.listsOf(len(s.parts)-1), 0
	for i := range lists {
		first, found := len(s.intervals), []byte(nil)
		for _, text := range s.Terms[i].Spellings {
			if rows := p.Interval(search(spelling)); rows.Lo < rows.Hi {
				s.intervals, found = append(s.intervals, rows), text
			}
			spelling++
		}
		s.Terms[i].number = i
		lists[i].reset(p.Shard, &s.Terms[i], s.intervals[first:])
		lists[i].spelling = found
	}
}

func (s *Search) listsOf(part int) []list { return s.lists[part*len(s.Terms):][:len(s.Terms)] }

// DocumentCount returns how many documents hold the first term.
func (s *Search) DocumentCount() int {
	s.countLists()
	return s.documentCount(0)
}

// countLists reads the lists whose length is not stored.
func (s *Search) countLists() {
	for part := range s.parts {
		s.readWhole(part, func(l *list) bool { return !l.counted && !l.term.Excluded })
	}
}

// documentCount returns how many documents hold a term, after countLists.
func (s *Search) documentCount(term int) (count int) {
	for i := range s.parts {
		count += s.parts[i].sign() * s.listsOf(i)[term].documents
	}
	return max(count, 0) // as it is, unless the index is damaged
}

// Top returns the k best hits, in order. k must be positive. They are valid until the next Reset.
func (s *Search) Top(score Score, k int) []Hit {
	s.weigh(score)
	s.best.reset(k, noHit)
	for part := range s.parts {
		if !s.parts[part].Subtracted && mayHaveHits(s.listsOf(part)) {
			s.findFinalists(part)
			s.scoreFinalists(part)
		}
	}
	return s.best.sorted()
}

// Freqs returns the frequency of each term in a hit.
func (s *Search) Freqs(h Hit) []uint32 { return s.freqs[h.freqs:][:len(s.Terms)] }

// weigh works out the statistics of the collection, and the weight of each term.
func (s *Search) weigh(score Score) {
	if s.scorer = (scorer{score: score}); score == Sum {
		for i := range s.Terms {
			s.Terms[i].weight = 1
		}
		return
	}
	var documents, length int64
	for i := range s.parts {
		p := &s.parts[i]
		documents, length = documents+int64(p.sign()*p.Documents()), length+int64(p.sign()*p.TextSize())
	}
	s.scorer.documents = float64(max(documents, 1))
	s.scorer.meanLength = float64(max(length, 1)) / s.scorer.documents
	s.countLists()
	for i := range s.Terms {
		s.Terms[i].weight = s.scorer.weight(max(s.documentCount(i), 1))
	}
}

// mayHaveHits reports whether a shard has all the required terms, and some term that scores.
func mayHaveHits(lists []list) (may bool) {
	for i := range lists {
		l := &lists[i]
		if l.term.Required && (l.rows == 0 || l.term.Excluded) {
			return false
		}
		may = may || l.rows > 0 && !l.term.Excluded
	}
	return may
}
