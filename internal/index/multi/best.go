package multi

import "math"

// A Hit is a document with its score.
type Hit struct {
	Score     float64
	Part, Doc uint32 // the part, by the order in which they were added, and the document's number there
	freqs     int    // where those of its terms start in Search.freqs
}

// beats reports whether h comes before other: by the higher score, and then by the lower number.
func (h *Hit) beats(other *Hit) bool {
	if h.Score != other.Score {
		return h.Score > other.Score
	}
	return uint64(h.Part)<<32|uint64(h.Doc) < uint64(other.Part)<<32|uint64(other.Doc)
}

// best keeps the k best hits. Once it has k, they are a heap with the worst on top.
type best struct {
	k     int
	hits  []Hit
	floor Hit // what a hit has to beat
}

// noHit is worse than any hit.
var noHit = Hit{Score: math.Inf(-1)}

// reset forgets all hits, and rejects those that do not beat floor. k must be positive.
func (b *best) reset(k int, floor Hit) { b.k, b.hits, b.floor = k, b.hits[:0], floor }

func (b *best) admits(h *Hit) bool { return h.beats(&b.floor) }

// add takes a hit that it admits.
func (b *best) add(h Hit) {
	if len(b.hits) == b.k {
		sink(b.hits, 0, h)
	} else if b.hits = append(b.hits, h); len(b.hits) == b.k {
		heapify(b.hits)
	} else {
		return
	}
	b.floor = b.hits[0]
}

// sorted returns the hits, the best first. No more may be added before a reset.
func (b *best) sorted() []Hit {
	heapify(b.hits)
	for last := len(b.hits) - 1; last > 0; last-- {
		h := b.hits[last]
		b.hits[last] = b.hits[0]
		sink(b.hits[:last], 0, h)
	}
	return b.hits
}

func heapify(heap []Hit) {
	for i := len(heap)/2 - 1; i >= 0; i-- {
		sink(heap, i, heap[i])
	}
}

// sink puts h in the place of heap[i], or as far below as it belongs.
func sink(heap []Hit, i int, h Hit) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child].beats(&heap[child+1]) {
			child++
		}
		if !h.beats(&heap[child]) {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = h
}
