package multi

import (
	"math"
	"math/bits"
)

// Heads start at firstDepth documents, or four times k, and grow by depthRatio, as the classes of the
// tree do. One is read only if it costs at most 1/headShare of its whole list. So where the
// bounds turn out too weak, the heads have added little to the time of reading everything.
const (
	firstDepth = 16
	depthRatio = 4
	headShare  = 4
)

// findFinalists sets the finalists to some documents of a part, among which are all those that belong
// with the best. It reads as little of the lists as it can.
func (s *Search) findFinalists(part int) {
	p, lists := &s.parts[part], s.listsOf(part)
	depth := firstDepth
	for depth/4 < min(s.best.k, p.Documents(), 1<<24) {
		depth *= depthRatio
	}
	s.startLists(part, depth)
	for s.board.prepare(p.Documents()); ; depth *= depthRatio {
		s.heads = s.heads[:0]
		for i := range lists {
			if l := &lists[i]; !l.whole() {
				l.bit, s.heads = 1<<len(s.heads), append(s.heads, l)
			} else {
				l.bit = 0
			}
			s.board.add(&lists[i], p, &s.scorer)
		}
		enough := s.pickFinalists(part)
		s.board.clear()
		if enough && (s.probeCost(p) <= deepeningCost*depth*len(s.heads) || !s.deepen(part, depthRatio*depth)) {
			return
		}
		if !enough && !s.deepen(part, depthRatio*depth) {
			s.giveUpHeads(part)
		}
	}
}

// deepeningCost is about the cost of the next round, for each document in a head.
const deepeningCost = 4 * depthRatio

// startLists reads the head of each list that is long enough to have one, and the whole of the others.
func (s *Search) startLists(part, depth int) {
	lists, r, heads := s.listsOf(part), s.parts[part].Ranker(), 0
	for i := range lists {
		if l := &lists[i]; !l.whole() && len(l.intervals) == 1 && !l.term.Excluded && worthAHead(l, depth) {
			heads++
		}
	}
	s.readWhole(part, func(l *list) bool {
		return heads > maxHeads || len(l.intervals) > 1 || l.term.Excluded || !worthAHead(l, depth)
	})
	for i := range lists {
		if l := &lists[i]; !l.whole() && !s.readHead(r, l, depth) {
			s.readWhole(part, func(other *list) bool { return other == l })
		}
	}
}

func worthAHead(l *list, depth int) bool { return l.documents/headShare >= depth }

// deepen makes the heads longer where that is quick, and reports whether any changed.
func (s *Search) deepen(part, depth int) (changed bool) {
	r := s.parts[part].Ranker()
	for _, l := range s.heads {
		changed = worthAHead(l, depth) && s.readHead(r, l, depth) || changed
	}
	if changed {
		s.readWhole(part, func(l *list) bool { return l.cost(r) <= headShare*depth })
	}
	return changed
}

// giveUpHeads reads whole lists, so that no document outside them can be a hit. One is enough if
// its term is required, and then it takes the quickest.
func (s *Search) giveUpHeads(part int) {
	r := s.parts[part].Ranker()
	var rarest *list
	for _, l := range s.heads {
		if l.term.Required && (rarest == nil || l.cost(r) < rarest.cost(r)) {
			rarest = l
		}
	}
	s.readWhole(part, func(l *list) bool { return rarest == nil || l == rarest })
}

// pickFinalists sets the finalists from the scoreboard. It reports false if a document
// that is in no list might belong with the best, in which case they are of no use.
func (s *Search) pickFinalists(part int) bool {
	p, lists := &s.parts[part], s.listsOf(part)
	var required, requiredHeads uint16
	for i := range lists {
		if l := &lists[i]; l.term.Required {
			required, requiredHeads = required+1, requiredHeads|l.bit
		}
	}

	// The k-th best of the documents that are sure to be hits is the threshold.
	sure, cells := &s.sure, s.board.cells
	sure.reset(s.best.k, s.best.floor)
	for _, doc := range s.board.listed {
		c := &cells[doc]
		if h := (Hit{Score: c.score, Part: uint32(part), Doc: doc}); c.score >= sure.floor.Score &&
			c.required == required && c.excluded == 0 && sure.admits(&h) && !p.isRemoved(doc) {
			sure.add(h)
		}
	}
	s.docs, s.unknown = s.docs[:0], [maxHeads]int{}
	if len(s.heads) == 0 {
		for _, h := range sure.hits {
			s.docs = append(s.docs, h.Doc)
		}
		return true
	}

	saturation := s.scorer.saturation(0)
	unlisted := s.upperBound(&cell{}, saturation)
	if required == uint16(bits.OnesCount16(requiredHeads)) && unlisted >= sure.floor.Score {
		return false
	}
	for _, doc := range s.board.listed {
		c := &cells[doc]
		if (c.score+unlisted)*slack < sure.floor.Score || c.excluded > 0 || c.required+uint16(bits.OnesCount16(requiredHeads&^c.heads)) != required {
			continue
		}
		if s.scorer.score == BM25 {
			saturation = s.scorer.saturation(p.DocumentSize(int(doc)))
		}
		if s.upperBound(c, saturation) >= sure.floor.Score && !p.isRemoved(doc) {
			s.docs = append(s.docs, doc)
			for i := range s.heads {
				s.unknown[i] += int(^c.heads >> i & 1)
			}
		}
	}
	return true
}

// slack is more than the order of a sum of MaxTerms can change it by.
const slack = 1 + 1e-9

// upperBound returns a score that a document does not exceed.
func (s *Search) upperBound(c *cell, saturation float64) float64 {
	score := c.score
	for _, l := range s.heads {
		if c.heads&l.bit == 0 {
			score += s.scorer.points(l.term.weight, l.rest, saturation)
		}
	}
	return score * slack
}

// probeCost estimates the cost of finding the frequencies of the finalists that are not in the heads.
func (s *Search) probeCost(p *Part) (cost int) {
	for i, l := range s.heads {
		probes, _ := l.probeCost(p.Ranker(), s.unknown[i])
		cost += min(probes, math.MaxInt32/maxHeads)
	}
	return cost
}
