package repairbits

import (
	"encoding/binary"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

// maxScan is more symbols than lie between two samples. With the limits on
// rules, it ends a query on a grammar with cycles or empty symbols.
const maxScan = 2 << maxStepShift

// A cursor is the index of a symbol, the position of its first bit and the ones before that.
type cursor struct{ index, start, ones uint }

// rules is the dictionary from the start of one block's part.
type rules struct{ symbols }

func (v *Vector) firstRule(i uint) uint {
	return uint(v.firstRules[min(i, uint(v.Len()))>>(v.blockShift%32)])
}

func (v *Vector) rulesAt(i uint) rules {
	return rules{v.dictionary[min(v.firstRule(i)*symbolBytes, uint(len(v.dictionary)-4)):]}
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
	return (min(i, uint(v.Len()))>>((v.stepShift-1)%32) + 1) / 2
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

// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	at := uint(i)
	if at >= uint(v.Len()) {
		return false, v.Ones()
	}
	r := v.rulesAt(at)
	c, s := r.seek(v.sequence, maxScan, v.cursorAt(v.nearestSample(at)), at)
	for depth := 0; s.IsRule() && depth < grammar.MaxDepth; depth++ {
		c, s = r.seek(r.symbols, grammar.MaxBody, c.enter(s), at)
	}
	return s>>((at-c.start)%32)&1 != 0, int(c.onesBefore(at, s))
}
