package topk

import (
	"bytes"
	"slices"
	"sync"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/multi"
)

// A searchSpace is the memory of a Query under way.
type searchSpace struct {
	*workspace
	multi   multi.Search
	entered []*stripe
	intact  bool // whether the query came to its end

	text      []byte    // of the spellings
	spellings [][]byte  // of all patterns, normalized
	patterns  []spelled // those of Any, All and None
	order     []int
	parts     []partOrigin // of the parts of multi
}

// A spelled pattern has its different spellings, in order.
type spelled struct {
	spellings [][]byte
	first     int // the first pattern with the same ones
	term      int
}

// A partOrigin leads from a document of a part to the number that callers see.
type partOrigin struct {
	shard *builtShard
	first int
}

var searchSpaces = sync.Pool{New: func() any { return new(searchSpace) }}

func getSearchSpace() *searchSpace {
	w := searchSpaces.Get().(*searchSpace)
	w.workspace, w.intact = getWorkspace(), false
	w.multi.Reset(&w.scratch)
	return w
}

// leave leaves the indexes. A searchSpace that a panic left half used is not reused.
func (w *searchSpace) leave() {
	for _, s := range w.entered {
		s.leave()
	}
	if w.intact {
		clear(w.entered)
		clear(w.parts)
		w.entered, w.parts = w.entered[:0], w.parts[:0]
		w.multi.Reset(nil)
		w.put()
		searchSpaces.Put(w)
	}
}

// setTerms makes a term of each different pattern of q, in their order.
func (w *searchSpace) setTerms(q Query, rules Normalization) {
	w.text, w.spellings, w.patterns = w.text[:0], w.spellings[:0], w.patterns[:0]
	for _, patterns := range [...][][]byte{q.Any, q.All, q.None} {
		for _, pattern := range patterns {
			w.patterns = append(w.patterns, spelled{spellings: w.spell(pattern, q.Synonyms, rules), first: len(w.patterns)})
		}
	}
	w.findRepeats()
	for i := range w.patterns {
		p := &w.patterns[i]
		if p.term = w.patterns[p.first].term; p.first == i {
			p.term, w.multi.Terms = len(w.multi.Terms), append(w.multi.Terms, multi.Term{Spellings: p.spellings})
		}
		switch term := &w.multi.Terms[p.term]; {
		case i >= len(q.Any)+len(q.All):
			term.Excluded = true
		case i >= len(q.Any):
			term.Required = true
		}
	}
}

// spell returns the different spellings of a pattern, normalized and in order.
func (w *searchSpace) spell(pattern []byte, synonyms func([]byte) [][]byte, rules Normalization) [][]byte {
	first := len(w.spellings)
	add := func(spelling []byte) {
		start := len(w.text)
		w.text = rules.append(w.text, spelling)
		w.spellings = append(w.spellings, w.text[start:])
	}
	if add(pattern); synonyms == nil {
		return w.spellings[first:]
	}
	for _, spelling := range synonyms(bytes.Clone(pattern)) { // a copy, so that callers' patterns can stay on their stacks
		add(spelling)
	}
	slices.SortFunc(w.spellings[first:], bytes.Compare)
	return slices.CompactFunc(w.spellings[first:], bytes.Equal)
}

// findRepeats sets first in the patterns that were given before.
func (w *searchSpace) findRepeats() {
	compare := func(a, b int) int {
		return slices.CompareFunc(w.patterns[a].spellings, w.patterns[b].spellings, bytes.Compare)
	}
	w.order = w.order[:0]
	for i := range w.patterns {
		w.order = append(w.order, i)
	}
	slices.SortStableFunc(w.order, compare)
	for i := 1; i < len(w.order); i++ {
		if before, this := w.order[i-1], w.order[i]; compare(before, this) == 0 {
			w.patterns[this].first = w.patterns[before].first
		}
	}
}

// addIndex searches the shards of x, whose documents are numbered from first, and makes them parts.
// With statistics, so are those of its removed texts.
func (w *searchSpace) addIndex(x *Index, first int, statistics bool) {
	w.addShards(x, first, false)
	if x.removed != nil && statistics {
		w.addShards(x.removed, 0, true)
	}
}

func (w *searchSpace) addShards(x *Index, first int, subtracted bool) {
	w.reset()
	for i, p := range w.patterns {
		if p.first == i {
			for _, spelling := range p.spellings {
				w.beginNormalized(x, spelling)
			}
		}
	}
	w.search(x, false)
	for i := range x.shards {
		s := &x.shards[i]
		w.parts = append(w.parts, partOrigin{s, first + x.firsts[i]})
		w.multi.AddPart(multi.Part{Shard: s.Shard, Removed: s.removed.docs, Subtracted: subtracted}, func(spelling int) *layout.Cursor {
			return &w.cursors[spelling*len(x.shards)+i]
		})
	}
}

// results returns hits with the frequencies of so many of the first patterns.
func (w *searchSpace) results(hits []multi.Hit, patterns int) []Result {
	if len(hits) == 0 {
		return nil
	}
	results, room := make([]Result, len(hits)), make([]int, len(hits)*patterns)
	for i, hit := range hits {
		origin, byTerm := w.parts[hit.Part], w.multi.Freqs(hit)
		live, _ := origin.shard.liveNumber(int(hit.Doc))
		results[i], room = Result{origin.first + live, hit.Score, room[:patterns:patterns]}, room[patterns:]
		for j := range patterns {
			results[i].Freqs[j] = int(byTerm[w.patterns[j].term])
		}
	}
	return results
}
