package repairbits

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

const (
	// batchSize is the number of queries that go through each stage together, so
	// that their cache misses overlap.
	batchSize = 32

	// A scan misses at the header of each rule that it passes. Those of its first
	// symbols are fetched beforehand, on a guess at how far it will go.
	typicalLength   = 32
	aheadInSequence = 8
	aheadInRule     = 4
)

// A batch is the state of some ranks between stages.
type batch struct {
	cursors [batchSize]cursor
	found   [batchSize]grammar.Symbol
	inRules [batchSize]uint8 // the queries that have found a rule
	pending int
	needed  [batchSize * aheadInSequence]uint // offsets to fetch
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. A position near the one before it goes on from there.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	var b batch
	for len(positions) > 0 {
		some := positions[:min(len(positions), batchSize)]
		b.readSamples(v, some)
		b.scanSequence(v, some)
		for depth := 0; b.pending > 0 && depth < grammar.MaxDepth; depth++ {
			b.descend(v, some)
		}
		for j, i := range some {
			dst[j] = int(want.Count(b.cursors[j].onesBefore(uint(i), b.found[j]), uint(i)))
		}
		dst, positions = dst[len(some):], positions[len(some):]
	}
}

func distance(a, b uint) uint { return max(a, b) - min(a, b) }

func (b *batch) readSamples(v *Vector, positions []int) {
	for j, i := range positions {
		b.needed[j] = v.nearestSample(uint(i)) * (sampleBits / 8)
	}
	kernel.Touch(v.samples, b.needed[:len(positions)])
	for j, i := range positions {
		c := v.cursorAt(v.nearestSample(uint(i)))
		far := c.index + uint((i-int(c.start))/typicalLength)
		b.cursors[j], b.needed[2*j], b.needed[2*j+1] = c, c.index*symbolBytes, far*symbolBytes
	}
	kernel.Touch(v.sequence, b.needed[:2*len(positions)])
}

// needHeaders lists, from needed[n] on, the headers on the way from c to
// position i, as far as ahead symbols. It returns the new length of the list.
func (b *batch) needHeaders(v *Vector, n int, in symbols, c cursor, i, ahead uint) int {
	ahead = min(distance(c.start, i)/typicalLength+1, ahead)
	if i < c.start {
		c.index -= ahead
	}
	base := v.firstRule(i) - grammar.FirstRule
	for k := range ahead {
		s := uint(in.at(c.index + k))
		b.needed[n] = (base + s) * symbolBytes
		n += int(s / grammar.FirstRule)
	}
	return n
}

func (b *batch) reach(j uint8, c cursor, s grammar.Symbol) {
	b.cursors[j], b.found[j], b.inRules[b.pending] = c, s, j
	b.pending += int(s / grammar.FirstRule)
}

func (b *batch) scanSequence(v *Vector, positions []int) {
	n := 0
	for j, i := range positions {
		if j == 0 || distance(uint(i), uint(positions[j-1])) > 2*typicalLength {
			n = b.needHeaders(v, n, v.sequence, b.cursors[j], uint(i), aheadInSequence)
		}
	}
	kernel.Touch(v.dictionary, b.needed[:n])

	b.pending = 0
	var last cursor
	for j, i := range positions {
		at, c := uint(i), b.cursors[j]
		if at >= uint(v.Len()) {
			b.reach(uint8(j), cursor{ones: uint(v.Ones())}, 0)
			continue
		}
		if distance(last.start, at) < distance(c.start, at) && (last.start^at)>>(v.blockShift%32) == 0 {
			c = last
		}
		var s grammar.Symbol
		last, s = v.rulesAt(at).seek(v.sequence, maxScan, c, at)
		b.reach(uint8(j), last, s)
	}
}

// descend takes each pending query one rule down.
func (b *batch) descend(v *Vector, positions []int) {
	pending, n := b.inRules[:b.pending], 0
	var entered, last cursor
	for _, j := range pending {
		if c := b.cursors[j].enter(b.found[j]); c != entered {
			at := uint(positions[j])
			n, entered = b.needHeaders(v, n, v.rulesAt(at).symbols, c, at, aheadInRule), c
		}
	}
	kernel.Touch(v.dictionary, b.needed[:n])

	b.pending, entered = 0, cursor{}
	for _, j := range pending {
		if c := b.cursors[j].enter(b.found[j]); c != entered {
			entered, last = c, c
		}
		at := uint(positions[j])
		r := v.rulesAt(at)
		var s grammar.Symbol
		last, s = r.seek(r.symbols, grammar.MaxBody, last, at)
		b.reach(j, last, s)
	}
}
