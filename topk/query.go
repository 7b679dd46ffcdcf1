package topk

import (
	"slices"

	"github.com/wavetop/wavetop/internal/kernel"
)

// Top returns the k documents in which pattern occurs most often, or all that
// hold it if they are fewer. An empty pattern, or k <= 0, has no hits. Its time
// grows with the pattern's length and with k. With Balanced and Small, a close
// race for the last places can also take a scan of part of the occurrences.
func (x *Index) Top(pattern []byte, k int) []Hit { return x.AppendTop(nil, pattern, k) }

// AppendTop appends the hits of Top to dst. It allocates nothing when dst has
// room, once earlier queries have left it working memory.
func (x *Index) AppendTop(dst []Hit, pattern []byte, k int) []Hit {
	w := getWorkspace()
	defer x.guard.enter(w.id).leave()
	if k > 0 {
		w.begin(x, pattern)
		if w.search(x, true); w.occurrences() > 0 {
			w.prepare(x, k)
			dst = appendKeys(dst, w.answer(x, 0, k))
		}
	}
	w.put()
	return dst
}

// sharedHits is the most in an allocation that several answers share.
const sharedHits = 1024

// TopBatch returns Top of each pattern. It works on the calling goroutine, but on
// several patterns at once so that their cache misses overlap.
func (x *Index) TopBatch(patterns [][]byte, k int) [][]Hit {
	w := getWorkspace()
	defer x.guard.enter(w.id).leave()
	results := make([][]Hit, len(patterns))
	width := max(1, kernel.BatchWidth.Get()/max(1, len(x.shards)))
	var room []Hit // answers share allocations, but not capacity
	for done := 0; done < len(patterns) && k > 0; w.reset() {
		batch := patterns[done:min(len(patterns), done+width)]
		for _, pattern := range batch {
			w.begin(x, pattern)
		}
		w.search(x, true)
		w.prepare(x, k)
		for i := range batch {
			if keys := w.answer(x, i, k); len(keys) > 0 {
				if cap(room) < len(keys) {
					room = make([]Hit, 0, len(keys)*min(len(patterns)-done, max(1, sharedHits/len(keys))))
				}
				hits := appendKeys(room, keys)
				results[done], room = slices.Clip(hits), hits[len(hits):]
			}
			done++
		}
	}
	w.put()
	return results
}

// Count returns the number of occurrences of pattern in all documents, in time
// that grows only with its length and with Shards. An empty pattern has none.
func (x *Index) Count(pattern []byte) int {
	w := getWorkspace()
	defer x.guard.enter(w.id).leave()
	count := w.count(x, pattern)
	if x.removed != nil && count > 0 {
		count = max(0, count-w.count(x.removed, pattern))
	}
	w.put()
	return count
}
