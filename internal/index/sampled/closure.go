package sampled

import "github.com/wavetop/wavetop/internal/index/tally"

// A node is the locus of its own label, and of those of its suffix tree ancestors
// that hold no further sample. The list of a node is closed if it names every
// document that has a row in the node and is among the k best of one of those
// ancestors. A query then adds the flanks' counts to the list and is done: it never
// has to count a document inside the locus.

// closure is the working memory for closing a list.
type closure struct {
	winners   tally.Heap // the k best of the current ancestor
	admitted  []uint32   // the documents that entered the heap for this ancestor
	additions []tally.Key
}

// additions returns the documents that close the node's list in a class, with their
// frequencies in the node. It goes up through the node's ancestors in the full
// suffix tree, until one holds another sample of the class, and collects the k best
// of each. One that has no row in the node is left out: the flanks alone count it.
func (b *listBuilder) additions(node Node, class int) []tally.Key {
	list, step := b.previous[class].keys, b.tree.Classes[class].Step
	if len(list) < b.tree.Classes[class].Stored {
		return nil // every document is listed
	}
	before, after := samplesAround(int(node.Lo), int(node.Hi), step)
	c, docs := &b.closure, b.in.Docs
	c.additions = c.additions[:0]

	lo, hi := int(node.Lo), int(node.Hi)
	for started := false; ; started = true {
		wideLo, wideHi, ok := parentBetween(b.in.LCP, lo, hi, before, after)
		if !ok {
			break
		}
		if !started {
			b.resetWinners(list, b.tree.Classes[class].K)
		}
		b.addAncestorRows(docs[wideLo:lo], docs[hi:wideHi])
		lo, hi = wideLo, wideHi
	}
	b.uncount(docs[lo:node.Lo])
	b.uncount(docs[node.Hi:hi])

	inside := c.additions[:0]
	for _, key := range c.additions {
		if count := b.Counts[key.Doc()]; count > 0 {
			inside = append(inside, tally.MakeKey(key.Doc(), count))
		}
	}
	return inside
}

// samplesAround returns the rows of the nearest samples on either side of rows lo to hi-1. They need not exist.
func samplesAround(lo, hi, step int) (before, after int) {
	first, last := Samples(lo, hi, step)
	return (first - 1) * step, (last + 1) * step
}

// parentBetween returns the rows of a node's parent in the full suffix tree, if it has one that
// lies between the rows before and after.
func parentBetween(lcp []uint32, lo, hi, before, after int) (wideLo, wideHi int, ok bool) {
	if lo == 0 && hi == len(lcp) {
		return lo, hi, false
	}
	wideLo, wideHi = widen(lcp, lo, hi, parentDepth(lcp, lo, hi), max(before, 0), min(after+1, len(lcp)))
	return wideLo, wideHi, before < wideLo && wideHi <= after
}

// parentDepth returns the string depth of the lowest node that holds more than rows lo to hi-1.
func parentDepth(lcp []uint32, lo, hi int) (depth uint32) {
	if lo > 0 {
		depth = lcp[lo]
	}
	if hi < len(lcp) {
		depth = max(depth, lcp[hi])
	}
	return depth
}

// resetWinners starts from the k best of the node itself.
func (b *listBuilder) resetWinners(list []tally.Key, k int) {
	b.closure.winners.Reset(k, b.in.Documents)
	b.seen.clear()
	for i := len(list) - 1; i >= 0; i-- { // least first, so that nothing moves in the heap
		b.closure.winners.Offer(list[i])
		b.seen.add(list[i].Doc())
	}
}

// addAncestorRows counts the rows that the next ancestor adds on either side, and
// appends those of its k best that are not listed yet to the additions.
func (b *listBuilder) addAncestorRows(left, right []uint32) {
	c := &b.closure
	c.admitted = c.admitted[:0]
	for _, docs := range [2][]uint32{left, right} {
		for _, doc := range docs {
			b.Counts[doc]++
			if key := tally.MakeKey(doc, b.Counts[doc]); c.winners.Admits(key) {
				c.winners.Offer(key)
				c.admitted = append(c.admitted, doc)
			}
		}
	}
	for _, doc := range c.admitted {
		if c.winners.Has(doc) && b.seen.add(doc) {
			c.additions = append(c.additions, tally.MakeKey(doc, 0))
		}
	}
}

func (b *listBuilder) uncount(docs []uint32) {
	for _, doc := range docs {
		b.Counts[doc]--
	}
}
