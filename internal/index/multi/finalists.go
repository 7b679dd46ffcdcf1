package multi

import (
	"slices"

	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// finalists are the documents of a part whose exact scores are worked out.
type finalists struct {
	docs    []uint32
	heads   []*list       // the lists that are not whole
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
		if s.enter(term, lists[term].keys); !lists[term].whole() {
			s.enter(term, s.probe(part, term))
		}
	}
	for place, doc := range s.docs {
		s.places[doc] = 0
		freqs := s.table[place*terms:][:terms]
		score, ok := s.score(freqs, p.DocumentSize(int(doc)))
		if h := (Hit{score, uint32(part), doc, len(s.freqs)}); ok && s.best.admits(&h) {
			s.best.add(h)
			s.freqs = append(s.freqs, freqs...)
		}
	}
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

// probe returns a term's frequencies in the finalists that are not in its head, and maybe in other documents.
func (s *Search) probe(part, term int) []tally.Key {
	l, r := &s.listsOf(part)[term], s.parts[part].Ranker()
	s.probes = s.probes[:0]
	for place, doc := range s.docs {
		if s.table[place*len(s.Terms)+term] == 0 {
			s.probes = append(s.probes, tally.MakeKey(doc, 0))
		}
	}
	if len(s.probes) == 0 {
		return nil
	}
	if _, quicker := l.probeCost(r, len(s.probes)); !quicker {
		s.readWhole(part, func(other *list) bool { return other == l })
		return l.keys
	}
	s.scratch.Probe(r, s.probes, l.intervals[0].Lo, l.intervals[0].Hi, &s.walk)
	return s.probes
}

// probeCost estimates the cost of finding the frequencies of so many documents, and reports whether
// probes are quicker at that than reading the whole list.
func (l *list) probeCost(r *ranker.Ranker, documents int) (cost int, quicker bool) {
	each, whole := max(r.ProbeCost(l.rows), 1), l.cost(r)
	if documents > whole/each {
		return whole, false
	}
	return documents * each, true
}

// score returns that of a document with these frequencies, unless it lacks a required term.
func (s *Search) score(freqs []uint32, length int) (score float64, ok bool) {
	saturation := s.scorer.saturation(length)
	for i, freq := range freqs {
		if freq > 0 {
			score += s.scorer.points(s.Terms[i].weight, freq, saturation)
		} else if s.Terms[i].Required {
			return 0, false
		}
	}
	return score, true
}
