package multi

import (
	"math"
	"slices"
)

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

// noHit is worse than any hit.
var noHit = Hit{Score: math.Inf(-1)}

// Up to this k, hits are kept in order. More are gathered, and sorted now and then.
const insertionLimit = 128

// best keeps the k best hits.
type best struct {
	k     int
	hits  []Hit
	floor Hit // what a hit has to beat; it lags behind until sorted is called
}

// reset forgets all hits, and rejects those that do not beat floor. k must be positive.
func (b *best) reset(k int, floor Hit) { b.k, b.hits, b.floor = k, b.hits[:0], floor }

func (b *best) admits(h *Hit) bool { return h.beats(&b.floor) }

// add takes a hit that it admits.
func (b *best) add(h Hit) {
	if b.k > insertionLimit {
		if b.hits = append(b.hits, h); len(b.hits)/2 == b.k {
			b.sorted()
		}
		return
	}
	if len(b.hits) < b.k {
		b.hits = append(b.hits, h)
	}
	hits := b.hits
	i := len(hits) - 1
	for ; i > 0 && h.beats(&hits[i-1]); i-- {
		hits[i] = hits[i-1]
	}
	if hits[i] = h; len(hits) == b.k {
		b.floor = hits[b.k-1]
	}
}

// settle cuts the hits down to k, and brings the floor up to date.
func (b *best) settle() {
	if len(b.hits) >= b.k {
		b.sorted()
	}
}

// sorted returns the hits, the best first.
func (b *best) sorted() []Hit {
	if b.k > insertionLimit {
		slices.SortFunc(b.hits, func(x, y Hit) int { return 1 - 2*int(toBit(x.beats(&y))) })
		if len(b.hits) >= b.k {
			b.hits, b.floor = b.hits[:b.k], b.hits[b.k-1]
		}
	}
	return b.hits
}
