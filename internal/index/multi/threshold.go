package multi

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Heads start at firstDepth documents, or four times k, and grow by depthRatio, as the classes of the
// tree do. One is read only if it costs at most 1/headShare of its whole list. So where the
// bounds turn out too weak, the heads have added little to the time of reading everything.
const (
	firstDepth = 16
	depthRatio = 4
	headShare  = 4
)

// Probes lose their gain when more than one document in manyFinalists is a finalist.
const manyFinalists = 8

// findFinalists sets the finalists to some documents of a part, among which are all those that belong
// with the best. It goes in rounds, each of which puts more of the lists on the scoreboard.
func (s *Search) findFinalists(part int) {
	p, depth := &s.parts[part], firstDepth
	for depth/4 < min(s.best.k, p.Documents(), 1<<22) {
		depth *= depthRatio
	}
	s.startLists(part, depth)
	s.board.prepare(p.Documents())
	// BM25 prefers short documents to high frequencies, so a cut would seldom hold.
	cutting := len(s.Terms) <= maxHeads && s.scorer.score != BM25
	for first := depth; ; {
		if cutting {
			s.cutHeads(part, first)
		}
		s.fillBoard(part)
		enough := s.pickFinalists(part)
		s.board.clear()
		const costPerDocument = 4 // in a head
		switch next := depthRatio * depth; {
		case enough && (len(s.heads) == 0 || s.probeCost(p)/len(s.heads)/costPerDocument <= next):
			return
		case s.deepen(part, next):
			depth = next
		case !enough:
			s.giveUpHeads(part)
		case len(s.docs) > max(first, p.Documents()/manyFinalists):
			s.takeWhole(part, s.heads)
			cutting = false
		default:
			return
		}
	}
}

// startLists reads the head of each list that can have one, and the whole of the others.
func (s *Search) startLists(part, depth int) {
	lists := s.listsOf(part)
	for i := range lists {
		if l := &lists[i]; len(lists) <= maxHeads && len(l.intervals) == 1 && !l.term.Excluded {
			s.readHead(s.parts[part].Ranker(), l, depth)
		}
	}
	s.readWhole(part, func(l *list) bool { return l.head == 0 })
}

// cutHeads cuts the lists that have been read whole since the last round.
func (s *Search) cutHeads(part, leastDepth int) {
	lists := s.listsOf(part)
	for i := range lists {
		if l := &lists[i]; l.whole && !l.cut && !l.term.Required && !l.term.Excluded {
			l.cutHead(leastDepth)
		}
	}
}

// fillBoard puts the heads of the lists on the scoreboard, and notes those that leave something out.
func (s *Search) fillBoard(part int) {
	lists := s.listsOf(part)
	s.heads = s.heads[:0]
	for i := range lists {
		l := &lists[i]
		if l.bit = 0; l.rest > 0 {
			l.bit, s.heads = 1<<len(s.heads), append(s.heads, l)
		}
		s.board.add(l, &s.parts[part], &s.scorer)
	}
}

// deepen makes the heads longer where that is quick, and reports whether any changed.
func (s *Search) deepen(part, depth int) (changed bool) {
	r, lists, gain := s.parts[part].Ranker(), s.listsOf(part), int64(0)
	for i := range lists {
		if gain -= int64(lists[i].head); !lists[i].whole {
			gain += int64(lists[i].cost(r) / headShare)
		}
	}
	if gain < 0 { // another round would cost more than it can save
		return false
	}
	for _, l := range s.heads {
		changed = s.readHead(r, l, depth) || changed
	}
	if changed {
		s.readWhole(part, func(l *list) bool { return l.cost(r)/headShare <= depth })
	}
	return changed
}

// giveUpHeads takes enough whole lists that a document in none cannot belong with the best. One
// will do if its term is required. Otherwise it starts with those that lower the bound most for their cost.
func (s *Search) giveUpHeads(part int) {
	r, saturation := s.parts[part].Ranker(), s.scorer.saturation(0)
	gain := func(l *list) float64 {
		if l.term.Required {
			return math.MaxFloat32 / float64(1+l.cost(r))
		}
		return s.restBound(l, saturation) / float64(1+l.cost(r))
	}
	slices.SortFunc(s.heads, func(a, b *list) int { return cmp.Compare(gain(b), gain(a)) })

	const margin = 0.75 // a bound that is only just below the threshold would leave too many finalists
	taken := len(s.heads)
	for bound := 0.0; taken > 1; taken-- {
		if bound += s.restBound(s.heads[taken-1], saturation); bound >= margin*s.sure.floor.Score && !s.heads[0].term.Required {
			break
		}
	}
	s.takeWhole(part, s.heads[:taken])
}

// takeWhole makes heads of all of some lists.
func (s *Search) takeWhole(part int, lists []*list) {
	for _, l := range lists {
		l.head, l.rest = len(l.keys), 0
	}
	s.readWhole(part, func(l *list) bool { return l.rest == 0 })
}

// pickFinalists sets the finalists from the scoreboard. It reports false if a document
// that is not on it might belong with the best, in which case they are of no use.
func (s *Search) pickFinalists(part int) bool {
	p, lists := &s.parts[part], s.listsOf(part)
	var required, requiredHeads uint16
	for i := range lists {
		if l := &lists[i]; l.term.Required {
			required, requiredHeads = required+1, requiredHeads|l.bit
		}
	}
	s.docs, s.unknown = s.docs[:0], [maxHeads]int{}
	threshold := s.findSureHits(part, required)
	if len(s.heads) == 0 {
		for _, h := range s.sure.hits {
			s.docs = append(s.docs, h.Doc)
		}
		return true
	}

	unlisted := s.upperBound(&cell{}, s.scorer.saturation(0))
	if required == uint16(bits.OnesCount16(requiredHeads)) && unlisted >= threshold {
		return false
	}
	for _, doc := range s.board.listed {
		c := &s.board.cells[doc]
		if (c.score+unlisted)*slack < threshold || c.excluded || c.required+uint16(bits.OnesCount16(requiredHeads&^c.heads)) != required {
			continue
		}
		if s.upperBound(c, s.scorer.saturationOf(p, doc)) >= threshold && !p.isRemoved(doc) {
			s.docs = append(s.docs, doc)
			for i := range s.heads {
				s.unknown[i] += int(^c.heads >> i & 1)
			}
		}
	}
	return true
}

// findSureHits finds the best documents among those known to be hits, by what they are known to
// score. It returns the threshold: a score that k hits reach, or minus infinity.
func (s *Search) findSureHits(part int, required uint16) float64 {
	sure, cells := &s.sure, s.board.cells
	sure.reset(s.best.k, s.best.floor)
	for _, doc := range s.board.listed {
		if c := &cells[doc]; c.score >= sure.floor.Score && c.required == required && !c.excluded {
			if h := (Hit{Score: c.score, Part: uint32(part), Doc: doc}); sure.admits(&h) && !s.parts[part].isRemoved(doc) {
				sure.add(h)
			}
		}
	}
	sure.settle()
	return sure.floor.Score
}

// slack is more than the order of a sum of 65,535 terms can change it by.
const slack = 1 + 1e-9

// upperBound returns a score that a document does not exceed.
func (s *Search) upperBound(c *cell, saturation float64) float64 {
	score := c.score
	for _, l := range s.heads {
		if c.heads&l.bit == 0 {
			score += s.restBound(l, saturation)
		}
	}
	return score * slack
}

// restBound returns the most that a term adds for a document outside its head.
func (s *Search) restBound(l *list, saturation float64) float64 {
	return s.scorer.points(l.term.weight, l.rest, saturation)
}

// probeCost estimates the cost of finding the frequencies of the finalists that are not in the heads.
func (s *Search) probeCost(p *Part) (cost int) {
	for i, l := range s.heads {
		if !l.whole && s.unknown[i] > 0 {
			size := int64(s.unknown[i]) * int64(p.TextSize()/p.Documents())
			cost += min(p.Ranker().ProbeCost(l.rows, s.unknown[i]), l.cost(p.Ranker()), extractCost(p, s.unknown[i], size), math.MaxInt32/maxHeads)
		}
	}
	return cost
}
