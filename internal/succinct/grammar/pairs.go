package grammar

import (
	"context"
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A pair is a rule of classic Re-Pair, with the length and the ones of its expansion. While
// pairs are being replaced, the symbol FirstRule+i names pair i.
type pair struct {
	left, right  Symbol
	length, ones uint16
}

// final flags a symbol that will never be joined to the next one, so later rounds need
// not count the pair that it starts.
const final Symbol = 1 << 31

// A pair's count is the number of its occurrences times countUnit, plus a tag: 11 bits of
// the pair's hash. The tag stands in for the pair in the hash table, where a rare collision
// costs only a useless rule. It also breaks ties between pairs the same way at every occurrence.
const (
	countUnit = 1 << 11
	repeated  = 2 * countUnit     // the lowest count of a pair that occurs twice
	saturated = 1<<32 - countUnit // the most occurrences that fit; also their mask
)

const (
	// batchSize is the number of pairs whose cache misses overlap.
	batchSize = 64
	// Rounds end when fewer than one symbol in negligibleShare can still be joined.
	negligibleShare = 1024
)

// A replacer is the state of replacePairs between rounds.
type replacer struct {
	sequence []Symbol
	open     int      // the number of symbols that are not final
	counts   []uint32 // of the pair that starts at each position
	table    []uint32 // a hash table of counts, with linear probing
	pairs    []pair
	ruleOf   map[uint64]Symbol // the names of pairs, by pairKey
}

// replacePairs runs Re-Pair in rounds. Where the classic algorithm takes the one
// most frequent pair, a round replaces every occurrence of a repeated pair that is
// at least as frequent as the two that overlap it: those that the classic order
// would reach first. The sequence is then only ever read from left to right.
func replacePairs(ctx context.Context, sequence []Symbol) ([]Symbol, []pair, error) {
	if len(sequence) < 2 {
		return sequence, nil, nil
	}
	sequence[len(sequence)-1] |= final
	p := replacer{
		sequence: sequence,
		open:     len(sequence),
		counts:   mem.Make[uint32](len(sequence)),
		table:    mem.Make[uint32](2 * len(sequence)),
		ruleOf:   map[uint64]Symbol{},
	}
	defer mem.Release(p.counts)
	defer mem.Release(p.table)
	for round := 0; round < MaxDepth && p.open > len(p.sequence)/negligibleShare; round++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		p.countPairs()
		p.replaceFrequent()
	}
	for i := range p.sequence {
		p.sequence[i] &^= final
	}
	return p.sequence, p.pairs, nil
}

func pairKey(left, right Symbol) uint64 { return uint64(left)<<32 | uint64(right&^final) }

func hash(key uint64) uint64 {
	hi, lo := bits.Mul64(key^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
	return (hi ^ lo) * 0xd6e8feb86659fd93
}

// countPairs fills counts, with 0 at the final symbols. The first pass counts in the table,
// and leaves each position's slot in counts; the second replaces the slot with its count.
func (p *replacer) countPairs() {
	s, table := p.sequence, p.table[:2*p.open]
	clear(table)
	var starts, slots, tags [batchSize]uint32
	for i := 0; i < len(s); {
		n := 0
		for ; i < len(s) && n < batchSize; i++ {
			starts[n] = uint32(i)
			n += int(^s[i] / final)
		}
		var touched uint32
		for j, at := range starts[:n] {
			h := hash(pairKey(s[at], s[at+1]))
			slots[j], tags[j] = uint32(h>>32*uint64(len(table))>>32), uint32(h>>16)%countUnit
			touched += table[slots[j]]
		}
		runtime.KeepAlive(touched) // or the loads that fetch the slots would be dropped
		for j, at := range starts[:n] {
			p.counts[at] = increment(table, slots[j], tags[j])
		}
	}
	for i, symbol := range s {
		open := uint32(symbol/final) - 1 // all ones unless the symbol is final
		p.counts[i] = table[p.counts[i]&open] & open
	}
}

// increment counts one more occurrence of tag, probing from slot on, and returns the slot that it used.
func increment(table []uint32, slot, tag uint32) uint32 {
	for table[slot] != 0 && table[slot]%countUnit != tag {
		if slot++; int(slot) == len(table) {
			slot = 0
		}
	}
	table[slot] = min(table[slot]&saturated, saturated-countUnit) + countUnit + tag
	return slot
}

// replaceFrequent replaces, in place, each repeated pair whose count is at least those of the
// pairs on either side of it. A symbol whose pair is not repeated becomes final.
func (p *replacer) replaceFrequent() {
	s, n := p.sequence, 0
	p.open = 0
	var previous uint32
	for i := 0; i < len(s); i++ {
		symbol, count := s[i], p.counts[i]
		if count >= max(repeated, previous) && count >= p.counts[i+1] {
			if joined, ok := p.join(symbol, s[i+1]&^final); ok {
				i++
				symbol, count = joined, p.counts[i]
			} else {
				count = 0
			}
		}
		if count < repeated {
			symbol |= final
		}
		s[n], previous = symbol, count
		n++
		p.open += int(^symbol / final)
	}
	p.sequence = s[:n]
}

// lengthAndOnes returns the number of bits that s expands to, and how many are set.
func lengthAndOnes(s Symbol, pairs []pair) (length, ones int) {
	if s.IsRule() {
		return int(pairs[s-FirstRule].length), int(pairs[s-FirstRule].ones)
	}
	return s.Length(), s.Ones()
}

// join returns the symbol for left followed by right, or false if that would be longer than
// MaxLength. A short string stays a literal, and so has one name however it was put together.
func (p *replacer) join(left, right Symbol) (Symbol, bool) {
	if !(left | right).IsRule() && left.Length()+right.Length() <= LiteralBits {
		return right<<left.Length() | Symbol(left.Bits()), true
	}
	if s, ok := p.ruleOf[pairKey(left, right)]; ok {
		return s, true
	}
	leftLength, leftOnes := lengthAndOnes(left, p.pairs)
	rightLength, rightOnes := lengthAndOnes(right, p.pairs)
	if leftLength+rightLength > MaxLength {
		return 0, false
	}
	s := FirstRule + Symbol(len(p.pairs))
	p.ruleOf[pairKey(left, right)] = s
	p.pairs = append(p.pairs, pair{left, right, uint16(leftLength + rightLength), uint16(leftOnes + rightOnes)})
	return s, true
}
