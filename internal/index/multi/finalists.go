package multi

import (
	"bytes"
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// finalists are the documents of a part whose exact scores are worked out.
type finalists struct {
	docs    []uint32
	heads   []*list       // the lists that are not all on the scoreboard
	unknown [maxHeads]int // for each of those, how many finalists are not in it
	sure    best

	places []uint32 // by document: 1 + its place in docs, or 0
	table  []uint32 // by place, and then by term: its frequency
	probes []tally.Key
}

// scoreFinalists finds each term's frequency in each finalist, and lets those that are hits compete.
func (s *Search) scoreFinalists(part int) {
	if len(s.docs) == 0 {
		return
	}
	p, lists, terms := &s.parts[part], s.listsOf(part), len(s.Terms)
	if len(s.places) < p.Documents() {
		s.places = make([]uint32, p.Documents())
	}
	for place, doc := range s.docs {
		s.places[doc] = uint32(place + 1)
	}
	s.table = slices.Grow(s.table[:0], len(s.docs)*terms)[:len(s.docs)*terms]
	clear(s.table)
	for term := range lists {
		s.enter(term, lists[term].keys)
	}
	// The rarest first: a finalist that lacks a required term need not be probed for the others.
	slices.SortFunc(s.heads, func(a, b *list) int { return a.rows - b.rows })
	for _, l := range s.heads {
		if !l.whole {
			s.probe(part, l)
		}
	}
	for place, doc := range s.docs {
		s.places[doc] = 0
		freqs := s.table[place*terms:][:terms]
		score, ok := s.score(freqs, s.scorer.saturationOf(p, doc))
		if h := (Hit{score, uint32(part), doc, len(s.freqs)}); ok && s.best.admits(&h) {
			s.best.add(h)
			s.freqs = append(s.freqs, freqs...)
		}
	}
	s.best.settle()
}

// enter copies the frequencies that keys have for finalists into the table.
func (s *Search) enter(term int, keys []tally.Key) {
	places := s.places
	for _, key := range keys {
		if place := int(places[key.Doc()]); place > 0 {
			s.table[(place-1)*len(s.Terms)+term] = key.Freq()
		}
	}
}

// probe enters a term's frequencies in the finalists that are not in its head, and drops those that lack it if it is required.
func (s *Search) probe(part int, l *list) {
	p, size := &s.parts[part], int64(0)
	freq := func(doc uint32) uint32 { return s.table[int(s.places[doc]-1)*len(s.Terms)+l.term.number] }
	s.probes = s.probes[:0]
	for _, doc := range s.docs {
		if s.places[doc] > 0 && freq(doc) == 0 {
			s.probes, size = append(s.probes, tally.MakeKey(doc, 0)), size+int64(p.DocumentSize(int(doc)))
		}
	}
	r := p.Ranker()
	switch probing, listing := r.ProbeCost(l.rows, len(s.probes)), l.cost(r); {
	case len(s.probes) == 0:
	case extractCost(p, len(s.probes), size) < min(probing, listing):
		countInText(p, s.probes, l.spelling)
		s.enter(l.term.number, s.probes)
	case listing < probing:
		s.readWhole(part, func(other *list) bool { return other == l })
		s.enter(l.term.number, l.keys)
	default:
		s.scratch.Probe(r, s.probes, l.intervals[0].Lo, l.intervals[0].Hi, &s.walk)
		s.enter(l.term.number, s.probes)
	}
	for _, key := range s.probes {
		if l.term.Required && freq(key.Doc()) == 0 {
			s.places[key.Doc()] = 0
		}
	}
}

// extractCost estimates the cost of countInText for so many documents of that size in all.
func extractCost(p *Part, documents int, size int64) int {
	const perByte, beforeTheEnd = 40, 128 // an LF step, and how many it takes from a sample
	if !p.HasText() {
		return math.MaxInt32
	}
	return int(min(perByte*(size+beforeTheEnd*int64(documents)), math.MaxInt32))
}

// countInText adds to each key the frequency of pattern in the text of its document. With short
// documents and an array that is sampled far apart, that is much quicker than a walk.
func countInText(p *Part, keys []tally.Key, pattern []byte) {
	for i, key := range keys {
		text := p.Extract(int(key.Doc()), 0, p.DocumentSize(int(key.Doc())))
		for at := bytes.Index(text, pattern); at >= 0; at = bytes.Index(text, pattern) {
			keys[i], text = keys[i].Plus(1), text[at+1:]
		}
	}
}

// score returns that of a document with these frequencies, unless it lacks a required term.
func (s *Search) score(freqs []uint32, saturation float64) (score float64, ok bool) {
	for i, freq := range freqs {
		if freq > 0 {
			score += s.scorer.points(s.Terms[i].weight, freq, saturation)
		} else if s.Terms[i].Required {
			return 0, false
		}
	}
	return score, true
}
