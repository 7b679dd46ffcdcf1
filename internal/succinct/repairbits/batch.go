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

	// A scan misses the cache at the header of each rule that it passes, so the headers of its
	// first symbols are prefetched. Their number is guessed from the distance to go, at
	// typicalSymbolBits a symbol, up to a limit for the sequence and one for a rule's body.
	typicalSymbolBits = 32
	headersInSequence = 8
	headersInRule     = 4
)

// A batch is the state of up to batchSize ranks, which go through the stages together:
// readSamples, scanSequence, and then descend until all have reached a literal.
type batch struct {
	cursors    [batchSize]cursor
	found      [batchSize]grammar.Symbol           // the symbol that each cursor points at
	descending [batchSize]uint8                    // the queries whose symbol is a rule
	pending    int                                 // how many those are
	prefetch   [batchSize * headersInSequence]uint // byte offsets for kernel.Touch
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. A scan starts from the previous position if that is nearer than a sample.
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

// readSamples sets each cursor to its nearest sample, and prefetches the sequence at both ends of its scan.
func (b *batch) readSamples(v *Vector, positions []int) {
	for j, i := range positions {
		b.prefetch[j] = v.nearestSample(uint(i)) * (sampleBits / 8)
	}
	kernel.Touch(v.samples, b.prefetch[:len(positions)])
	for j, i := range positions {
		c := v.cursorAt(v.nearestSample(uint(i)))
		expectedEnd := c.index + uint((i-int(c.start))/typicalSymbolBits)
		b.cursors[j], b.prefetch[2*j], b.prefetch[2*j+1] = c, c.index*symbolBytes, expectedEnd*symbolBytes
	}
	kernel.Touch(v.sequence, b.prefetch[:2*len(positions)])
}

// listHeaders adds to b.prefetch, from index n on, the headers of the rules that a scan from c
// to position i is expected to pass, for at most ahead symbols. It returns the new n.
func (b *batch) listHeaders(v *Vector, n int, in symbols, c cursor, i, ahead uint) int {
	ahead = min(distance(c.start, i)/typicalSymbolBits+1, ahead)
	if i < c.start {
		c.index -= ahead
	}
	base := v.firstRule(i) - grammar.FirstRule
	for k := range ahead {
		s := uint(in.at(c.index + k))
		b.prefetch[n] = (base + s) * symbolBytes
		n += int(s / grammar.FirstRule) // 1 for a rule; a literal's entry is overwritten
	}
	return n
}

// arrive records that query j has reached symbol s at c, and keeps it pending if s is a rule.
func (b *batch) arrive(j uint8, c cursor, s grammar.Symbol) {
	b.cursors[j], b.found[j], b.descending[b.pending] = c, s, j
	b.pending += int(s / grammar.FirstRule)
}

// scanSequence moves each cursor to the symbol of the sequence that covers its position.
func (b *batch) scanSequence(v *Vector, positions []int) {
	n := 0
	for j, i := range positions {
		if j == 0 || distance(uint(i), uint(positions[j-1])) > 2*typicalSymbolBits {
			n = b.listHeaders(v, n, v.sequence, b.cursors[j], uint(i), headersInSequence)
		}
	}
	kernel.Touch(v.dictionary, b.prefetch[:n])

	b.pending = 0
	var last cursor
	for j, i := range positions {
		at, c := uint(i), b.cursors[j]
		if at >= uint(v.Len()) {
			b.arrive(uint8(j), cursor{ones: uint(v.Ones())}, 0)
			continue
		}
		if distance(last.start, at) < distance(c.start, at) && (last.start^at)>>(v.blockShift%32) == 0 {
			c = last
		}
		var s grammar.Symbol
		last, s = v.rulesAt(at).seek(v.sequence, maxScan, c, at)
		b.arrive(uint8(j), last, s)
	}
}

// descend moves each pending query into the body of its rule. Consecutive queries in the same
// occurrence of a rule share the prefetching, and each scans on from where the last one stopped.
func (b *batch) descend(v *Vector, positions []int) {
	pending, n := b.descending[:b.pending], 0
	var entered, last cursor
	for _, j := range pending {
		if c := b.cursors[j].enter(b.found[j]); c != entered {
			at := uint(positions[j])
			n, entered = b.listHeaders(v, n, v.rulesAt(at).symbols, c, at, headersInRule), c
		}
	}
	kernel.Touch(v.dictionary, b.prefetch[:n])

	b.pending, entered = 0, cursor{}
	for _, j := range pending {
		if c := b.cursors[j].enter(b.found[j]); c != entered {
			entered, last = c, c
		}
		at := uint(positions[j])
		r := v.rulesAt(at)
		var s grammar.Symbol
		last, s = r.seek(r.symbols, grammar.MaxBody, last, at)
		b.arrive(j, last, s)
	}
}
