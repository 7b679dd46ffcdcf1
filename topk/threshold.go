package topk

import (
	"math"

	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/tally"
)

// This file finds the k best documents of several shards, as Fagin's threshold algorithm does.
// Most shards have few of the winners, or none. So each is first asked only for about its share of k, which
// a class of its tree with shorter flanks answers, and again only if its last answer would still win.
// That also makes up for the places that removed documents take.

// answersDirectly reports whether the answer of the only shard is that of the index.
func (x *Index) answersDirectly() bool { return len(x.shards) == 1 && x.removed == nil }

// shareOf returns how many of the k best to ask of a shard that has so many of all occurrences.
func shareOf(k, occurrences, all int) int {
	const least = 4 // that the first class of a direct tree answers anyway
	if k <= least {
		return k
	}
	return int(min(float64(k), max(least, 2+2*float64(k)*float64(occurrences)/float64(max(all, 1)))))
}

// ruleOut bounds the k-th frequency from below, by the lists of a pattern's loci. The shards
// that cannot reach that bound skip their flanks.
func (w *workspace) ruleOut(x *Index, queries []ranker.Query, k int) {
	w.merged.Reset(k)
	for i := range queries {
		queries[i].WidenIfFree(k)
		w.offer(x, i, queries[i].Listed())
	}
	w.merged.Settle()
	for i := range queries {
		queries[i].Require(w.merged.Threshold().Freq())
	}
}

// merge returns the k best live documents of a pattern's prepared queries, one for each shard.
func (w *workspace) merge(x *Index, queries []ranker.Query, k int) []tally.Key {
	w.merged.Reset(k)
	w.cutShort = w.cutShort[:0]
	for i := range queries {
		if last := w.offerAnswer(x, i, &queries[i], math.MaxUint64); last != 0 {
			w.cutShort = append(w.cutShort, lastAnswer{i, last})
		}
	}
	w.merged.Settle()
	for _, c := range w.cutShort {
		for q := queries[c.shard:][:1]; c.key != 0 && w.merged.Admits(x.liveKey(c.shard, c.key)); w.merged.Settle() {
			q[0].SetK(max(k, 4*q[0].K()))
			w.scratch.Prepare(q)
			c.key = w.offerAnswer(x, c.shard, &q[0], c.key)
		}
	}
	return w.merged.Sorted()
}

// A lastAnswer is the least key that a shard has given, with the document's own number.
type lastAnswer struct {
	shard int
	key   tally.Key
}

// offerAnswer offers the keys of a shard's answer that are below the given one. It returns
// the last, or 0 if the shard has no more that could win.
func (w *workspace) offerAnswer(x *Index, shard int, q *ranker.Query, below tally.Key) (last tally.Key) {
	threshold := w.merged.Threshold()
	if int64(threshold.Doc()) < int64(x.firsts[shard]) {
		threshold = threshold.Plus(1) // this shard's documents lose a tie
	}
	q.Require(threshold.Freq())
	keys := w.scratch.Answer(q)
	if len(keys) == q.K() && len(keys) < x.shards[shard].Documents() {
		last = keys[len(keys)-1]
	}
	for len(keys) > 0 && keys[0] >= below {
		keys = keys[1:]
	}
	w.offer(x, shard, keys)
	return last
}

// offer offers the live ones among a shard's keys, which are in order.
func (w *workspace) offer(x *Index, shard int, keys []tally.Key) {
	s, first := &x.shards[shard], x.firsts[shard]
	for _, key := range keys {
		doc, live := int(key.Doc()), true
		if len(s.removed.docs) > 0 {
			doc, live = s.liveNumber(doc)
		}
		if key = tally.MakeKey(uint32(first+doc), key.Freq()); !w.merged.Admits(key) {
			return
		}
		if live {
			w.merged.Offer(key)
		}
	}
}

// liveKey returns the key with the number that callers see. A removed document gets that of the next live one.
func (x *Index) liveKey(shard int, key tally.Key) tally.Key {
	live, _ := x.shards[shard].liveNumber(int(key.Doc()))
	return tally.MakeKey(uint32(x.firsts[shard]+live), key.Freq())
}
