package repairbits

import (
	"encoding/binary"
	"runtime"

	"github.com/wavetop/wavetop/internal/bitword"
	"github.com/wavetop/wavetop/internal/grammar"
)

const (
	// batchSize is the number of queries that go through each stage together, so
	// that their cache misses overlap.
	batchSize = 32
	// maxScan is more symbols than lie between two samples. With the limits on
	// rules, it ends a query on a grammar with cycles or empty symbols.
	maxScan = 2 << maxStepShift
)

// A cursor is the index of a symbol, the position of its first bit and the ones before that.
type cursor struct{ index, start, ones uint }

// rules is the dictionary from the start of one block's part.
type rules struct{ symbols }

func (v *Vector) rulesAt(i uint) rules {
	first := v.firstRules[min(i, uint(v.n))>>(v.blockShift%32)]
	return rules{v.dictionary[min(first*symbolBytes, uint64(len(v.dictionary)-4)):]}
}

func (r rules) measure(s grammar.Symbol) (length, ones uint) {
	if s.IsRule() {
		header := uint(r.at(uint(s - grammar.FirstRule)))
		return header & grammar.MaxLength, header >> grammar.LengthBits
	}
	return uint(s.Length()), uint(s.Ones())
}

// enter returns a cursor into the dictionary, on the body of the rule s at c.
func (c cursor) enter(s grammar.Symbol) cursor {
	return cursor{uint(s-grammar.FirstRule) + 1, c.start, c.ones}
}

func (v *Vector) cursorAt(j uint) cursor {
	sample := binary.LittleEndian.Uint64(v.samples[j*(sampleBits/8):])
	group := (*[2]uint64)(v.groups[2*v.groupOf(j):])
	return cursor{
		index: uint(group[0] + sample>>grammar.LengthBits%(1<<relativeBits)),
		start: v.samplePosition(j) - uint(sample&grammar.MaxLength),
		ones:  uint(group[1] + sample>>(grammar.LengthBits+relativeBits)%(1<<relativeBits)),
	}
}

func (v *Vector) nearestSample(i uint) uint {
	return (min(i, uint(v.n))>>((v.stepShift-1)%32) + 1) / 2
}

// seek moves c either way through at most limit symbols of in, to the symbol that covers position i.
func (r rules) seek(in symbols, limit uint, c cursor, i uint) (cursor, grammar.Symbol) {
	var s grammar.Symbol
	if i < c.start {
		for end := c.index - limit; i < c.start && c.index != end; {
			s = in.at(c.index - 1)
			length, ones := r.measure(s)
			c = cursor{c.index - 1, c.start - length, c.ones - ones}
		}
		return c, s
	}
	for end := c.index + limit; c.index != end; {
		s = in.at(c.index)
		length, ones := r.measure(s)
		if i < c.start+length {
			break
		}
		c = cursor{c.index + 1, c.start + length, c.ones + ones}
	}
	return c, s
}

// onesBefore finishes a rank in the literal s at c.
func (c cursor) onesBefore(i uint, s grammar.Symbol) uint {
	return min(c.ones+bitword.OnesBelow(uint64(s), i-c.start), i)
}

// Probe returns the ones before position i, and the bit there: 0 at Len.
func (v *Vector) Probe(i int) (ones, bit int) {
	at := uint(i)
	if at >= uint(v.n) {
		return v.ones, 0
	}
	r := v.rulesAt(at)
	c, s := r.seek(v.sequence, maxScan, v.cursorAt(v.nearestSample(at)), at)
	for depth := 0; s.IsRule() && depth < grammar.MaxDepth; depth++ {
		c, s = r.seek(r.symbols, grammar.MaxBody, c.enter(s), at)
	}
	return int(c.onesBefore(at, s)), int(s >> ((at - c.start) % 32) & 1)
}

// RankBatch sets dst[j] to the wanted bits before positions[j]; the two may be
// the same slice. A position near the one before it goes on from there.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	for len(positions) > 0 {
		n := min(len(positions), batchSize)
		v.rankStages(want, dst[:n], positions[:n])
		dst, positions = dst[n:], positions[n:]
	}
}

func distance(a, b uint) uint { return max(a, b) - min(a, b) }

func (v *Vector) rankStages(want bitword.Bit, dst, positions []int) {
	var (
		cursors [batchSize]cursor
		found   [batchSize]grammar.Symbol
		inRules [batchSize]uint8
	)
	for j, i := range positions {
		cursors[j] = v.cursorAt(v.nearestSample(uint(i)))
	}
	var touched grammar.Symbol
	for j, i := range positions {
		// A guess at the far end of the scan, which may be in another cache line.
		far := cursors[j].index + uint((i-int(cursors[j].start))/(2*grammar.LiteralBits))
		touched += v.sequence.at(cursors[j].index) + v.sequence.at(far)
	}
	runtime.KeepAlive(touched) // or the loads that fetch the symbols would be dropped

	pending := 0
	for j, i := range positions {
		at, c := uint(i), cursors[j]
		if at >= uint(v.n) {
			cursors[j] = cursor{v.cursorAt(v.lastSample()).index, uint(v.n), uint(v.ones)}
			continue
		}
		if j > 0 && distance(cursors[j-1].start, at) < distance(c.start, at) && (cursors[j-1].start^at)>>(v.blockShift%32) == 0 {
			c = cursors[j-1]
		}
		cursors[j], found[j] = v.rulesAt(at).seek(v.sequence, maxScan, c, at)
		inRules[pending] = uint8(j)
		pending += int(found[j] / grammar.FirstRule)
	}
	for depth := 0; pending > 0 && depth < grammar.MaxDepth; depth++ {
		deeper := 0
		for _, j := range inRules[:pending] {
			r := v.rulesAt(uint(positions[j]))
			cursors[j], found[j] = r.seek(r.symbols, grammar.MaxBody, cursors[j].enter(found[j]), uint(positions[j]))
			inRules[deeper] = j
			deeper += int(found[j] / grammar.FirstRule)
		}
		pending = deeper
	}
	for j, i := range positions {
		dst[j] = int(want.Count(cursors[j].onesBefore(uint(i), found[j]), uint(i)))
	}
}
