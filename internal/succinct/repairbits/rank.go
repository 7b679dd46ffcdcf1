package repairbits

import (
	"encoding/binary"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
)

// maxScan is more symbols than can lie between two samples. Together with grammar.MaxBody and
// grammar.MaxDepth, it ends a query on a damaged grammar that has cycles or empty symbols.
const maxScan = 2 << maxStepShift

// A cursor points at a symbol, in the sequence or in the body of a rule.
type cursor struct {
	index uint // of the symbol in its array
	start uint // the position in the vector of its first bit
	ones  uint // before that position
}

// rules is the dictionary of one block: Vector.dictionary from where that block's part starts.
type rules struct{ symbols }

// firstRule returns the index in v.dictionary at which the rules for position i start.
func (v *Vector) firstRule(i uint) uint {
	return uint(v.firstRules[min(i, uint(v.Len()))>>(v.blockShift%32)])
}

// rulesAt returns the rules of the block that holds position i.
func (v *Vector) rulesAt(i uint) rules {
	return rules{v.dictionary[min(v.firstRule(i)*symbolBytes, uint(len(v.dictionary)-4)):]}
}

// lengthAndOnes returns the number of bits that s expands to, and how many are set.
func (r rules) lengthAndOnes(s grammar.Symbol) (length, ones uint) {
	if s.IsRule() {
		header := uint(r.at(uint(s - grammar.FirstRule)))
		return header & grammar.MaxLength, header >> grammar.LengthBits
	}
	return uint(s.Length()), uint(s.Ones())
}

// enter returns a cursor on the first symbol in the body of rule s, which c points at.
func (c cursor) enter(s grammar.Symbol) cursor {
	return cursor{uint(s-grammar.FirstRule) + 1, c.start, c.ones}
}

// cursorAt returns a cursor on the symbol of the sequence that sample j describes.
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

// seek moves c, forwards or backwards, to the symbol of in that covers position i, and
// returns that symbol too. It gives up after limit symbols.
func (r rules) seek(in symbols, limit uint, c cursor, i uint) (cursor, grammar.Symbol) {
	var s grammar.Symbol
	if i < c.start {
		for end := c.index - limit; i < c.start && c.index != end; {
			s = in.at(c.index - 1)
			length, ones := r.lengthAndOnes(s)
			c = cursor{c.index - 1, c.start - length, c.ones - ones}
		}
		return c, s
	}
	for end := c.index + limit; c.index != end; {
		s = in.at(c.index)
		length, ones := r.lengthAndOnes(s)
		if i < c.start+length {
			break
		}
		c = cursor{c.index + 1, c.start + length, c.ones + ones}
	}
	return c, s
}

// onesBefore finishes the rank of position i, which lies in the literal s that c points at.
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
