package multi

import (
	"slices"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// A scoreboard adds up, for each document of a shard, what the lists that have been read say about it.
// Clearing it costs no more than filling it did.
type scoreboard struct {
	cells  []cell   // by document
	listed []uint32 // the documents that are in some head

	points [256]float64
	sizes  [256]uint32
}

// A cell is what is known of a document.
type cell struct {
	score    float64 // from the heads that it is in: the true one if no other list has it, and otherwise at most that
	required uint16  // how many of those are of required terms
	heads    uint16  // a bit for each of them that leaves some of its list out
	listed   bool    // whether there are any
	excluded bool    // whether one is of an excluded term
}

// maxHeads is the most terms whose lists are read in part. With more, their bounds add up to too much anyway.
const maxHeads = 16

// prepare makes an empty board ready for so many documents.
func (b *scoreboard) prepare(documents int) {
	if len(b.cells) < documents {
		b.cells, b.listed = make([]cell, documents), make([]uint32, 0, documents+1)
	}
}

// add adds the head of a list. Lists must be added in the order of their terms, which is that of the sum.
func (b *scoreboard) add(l *list, p *Part, scorer *scorer) {
	for keys := range slices.Chunk(l.keys[:l.head], len(b.points)) {
		// The points are worked out first: in short loops, more cache misses overlap.
		points := b.points[:len(keys)]
		if scorer.score == BM25 {
			p.DocumentSizes(b.sizes[:], keys)
			for i, key := range keys {
				points[i] = scorer.points(l.term.weight, key.Freq(), scorer.saturation(int(b.sizes[i])))
			}
		} else {
			for i, key := range keys {
				points[i] = scorer.points(l.term.weight, key.Freq(), 0)
			}
		}
		b.addPoints(l, keys, points)
	}
}

func (b *scoreboard) addPoints(l *list, keys []tally.Key, points []float64) {
	cells, listed, n := b.cells, b.listed[:cap(b.listed)], len(b.listed)
	for i, key := range keys {
		c := &cells[key.Doc()]
		listed[n] = key.Doc()
		n += int(toBit(!c.listed))
		c.score, c.listed = c.score+points[i], true
	}
	b.listed = listed[:n]
	if required, excluded, bit := toBit(l.term.Required), l.term.Excluded, l.bit; required|bit != 0 || excluded {
		for _, key := range keys {
			c := &cells[key.Doc()]
			c.required, c.heads, c.excluded = c.required+required, c.heads|bit, excluded || c.excluded
		}
	}
}

func toBit(b bool) uint16 {
	if b {
		return 1
	}
	return 0
}

func (b *scoreboard) clear() {
	for _, doc := range b.listed {
		b.cells[doc] = cell{}
	}
	b.listed = b.listed[:0]
}
