package sampled

import "github.com/wavetop/wavetop/internal/index/tally"

// closer is the scratch space for closing a list.
type closer struct {
	winners   tally.Heap
	entrants  []uint32
	additions []tally.Key
}

// additions returns the documents that close the node's list in a class. It
// widens the node one true ancestor at a time, as long as no sample of the class
// comes in, and notes who wins on the way. A winner that does not occur inside
// the node is left out, as the flanks alone count it.
func (c *climber) additions(node Node, class int) []tally.Key {
	list, step := c.rankings[class].keys, c.tree.Classes[class].Step
	if len(list) < c.tree.Classes[class].Stored {
		return nil // every document is listed
	}
	first, last := Samples(int(node.Lo), int(node.Hi), step)
	before, after := (first-1)*step, (last+1)*step
	cl, docs := &c.closer, c.in.Docs
	cl.additions = cl.additions[:0]

	lo, hi := int(node.Lo), int(node.Hi)
	for started := false; lo > 0 || hi < len(docs); started = true {
		wideLo, wideHi := widen(c.in.LCP, lo, hi, parentDepth(c.in.LCP, lo, hi), max(before, 0), min(after+1, len(docs)))
		if wideLo <= before || wideHi > after {
			break
		}
		if !started {
			c.startContest(list, c.tree.Classes[class].K)
		}
		c.contest(docs[wideLo:lo], docs[hi:wideHi])
		lo, hi = wideLo, wideHi
	}
	c.uncount(docs[lo:node.Lo])
	c.uncount(docs[node.Hi:hi])

	inside := cl.additions[:0]
	for _, key := range cl.additions {
		if count := c.Counts[key.Doc()]; count > 0 {
			inside = append(inside, tally.MakeKey(key.Doc(), count))
		}
	}
	return inside
}

// parentDepth returns the depth of the lowest node that holds more than rows lo to hi-1.
func parentDepth(lcp []uint32, lo, hi int) (depth uint32) {
	if lo > 0 {
		depth = lcp[lo]
	}
	if hi < len(lcp) {
		depth = max(depth, lcp[hi])
	}
	return depth
}

func (c *climber) startContest(list []tally.Key, k int) {
	c.closer.winners.Reset(k, c.in.Documents)
	c.seen.clear()
	for i := len(list) - 1; i >= 0; i-- { // least first, so that nothing moves in the heap
		c.closer.winners.Offer(list[i])
		c.seen.add(list[i].Doc())
	}
}

// contest counts the rows that an ancestor adds, and notes its new winners.
func (c *climber) contest(left, right []uint32) {
	cl := &c.closer
	cl.entrants = cl.entrants[:0]
	for _, docs := range [2][]uint32{left, right} {
		for _, doc := range docs {
			c.Counts[doc]++
			if key := tally.MakeKey(doc, c.Counts[doc]); cl.winners.Admits(key) {
				cl.winners.Offer(key)
				cl.entrants = append(cl.entrants, doc)
			}
		}
	}
	for _, doc := range cl.entrants {
		if cl.winners.Has(doc) && c.seen.add(doc) {
			cl.additions = append(cl.additions, tally.MakeKey(doc, 0))
		}
	}
}

func (c *climber) uncount(docs []uint32) {
	for _, doc := range docs {
		c.Counts[doc]--
	}
}
