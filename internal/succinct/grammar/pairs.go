package grammar

import (
	"context"
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A pair is a rule of Re-Pair proper. While pairs are being replaced, the
// symbol FirstRule+i names pair i.
type pair struct {
	left, right  Symbol
	length, ones uint16
}

// settled marks a symbol that will never be joined to the next one, so later
// rounds need not count it.
const settled Symbol = 1 << 31

// A tally is the occurrences of a pair times once, plus a few bits of the pair's
// hash. Those stand in for the pair in the table, where a rare mix-up costs only
// a useless rule, and they break ties the same way at every occurrence.
const (
	once      = 1 << 11
	twice     = 2 * once
	saturated = 1<<32 - once
)

const (
	// batchSize is the number of pairs whose cache misses overlap.
	batchSize = 64
	// Rounds end when fewer than one symbol in negligible can still be joined.
	negligible = 1024
)

type pairing struct {
	sequence []Symbol
	open     int      // symbols that are not settled
	tallies  []uint32 // of the pair at each position
	table    []uint32
	pairs    []pair
	named    map[uint64]Symbol
}

// replacePairs runs Re-Pair in rounds. Where the classic algorithm takes the one
// most frequent pair, a round replaces every occurrence of a repeated pair that is
// at least as frequent as the two that overlap it: those that the classic order
// would reach first. The sequence is then only ever read from left to right.
func replacePairs(ctx context.Context, sequence []Symbol) ([]Symbol, []pair, error) {
	if len(sequence) < 2 {
		return sequence, nil, nil
	}
	sequence[len(sequence)-1] |= settled
	p := pairing{
		sequence: sequence,
		open:     len(sequence),
		tallies:  mem.Make[uint32](len(sequence)),
		table:    mem.Make[uint32](2 * len(sequence)),
		named:    map[uint64]Symbol{},
	}
	defer mem.Release(p.tallies)
	defer mem.Release(p.table)
	for round := 0; round < MaxDepth && p.open > len(p.sequence)/negligible; round++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		p.count()
		p.replace()
	}
	for i := range p.sequence {
		p.sequence[i] &^= settled
	}
	return p.sequence, p.pairs, nil
}

func key(left, right Symbol) uint64 { return uint64(left)<<32 | uint64(right&^settled) }

func hash(key uint64) uint64 {
	hi, lo := bits.Mul64(key^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
	return (hi ^ lo) * 0xd6e8feb86659fd93
}

// count fills tallies, with 0 for the settled symbols.
func (p *pairing) count() {
	s, table := p.sequence, p.table[:2*p.open]
	clear(table)
	var starts, slots, tags [batchSize]uint32
	for i := 0; i < len(s); {
		n := 0
		for ; i < len(s) && n < batchSize; i++ {
			starts[n] = uint32(i)
			n += int(^s[i] / settled)
		}
		var touched uint32
		for j, at := range starts[:n] {
			h := hash(key(s[at], s[at+1]))
			slots[j], tags[j] = uint32(h>>32*uint64(len(table))>>32), uint32(h>>16)%once
			touched += table[slots[j]]
		}
		runtime.KeepAlive(touched) // or the loads that fetch the slots would be dropped
		for j, at := range starts[:n] {
			p.tallies[at] = add(table, slots[j], tags[j])
		}
	}
	for i, symbol := range s {
		open := uint32(symbol/settled) - 1
		p.tallies[i] = table[p.tallies[i]&open] & open
	}
}

// add counts one more occurrence of tag at or after slot, and returns where.
func add(table []uint32, slot, tag uint32) uint32 {
	for table[slot] != 0 && table[slot]%once != tag {
		if slot++; int(slot) == len(table) {
			slot = 0
		}
	}
	table[slot] = min(table[slot]&saturated, saturated-once) + once + tag
	return slot
}

func (p *pairing) replace() {
	s, n := p.sequence, 0
	p.open = 0
	var before uint32
	for i := 0; i < len(s); i++ {
		symbol, tally := s[i], p.tallies[i]
		if tally >= max(twice, before) && tally >= p.tallies[i+1] {
			if joined, ok := p.join(symbol, s[i+1]&^settled); ok {
				i++
				symbol, tally = joined, p.tallies[i]
			} else {
				tally = 0
			}
		}
		if tally < twice {
			symbol |= settled
		}
		s[n], before = symbol, tally
		n++
		p.open += int(^symbol / settled)
	}
	p.sequence = s[:n]
}

func measure(s Symbol, pairs []pair) (length, ones int) {
	if s.IsRule() {
		return int(pairs[s-FirstRule].length), int(pairs[s-FirstRule].ones)
	}
	return s.Length(), s.Ones()
}

// join returns the symbol for left then right, unless they are too long. Short
// strings stay literals, and so have one name however they came about.
func (p *pairing) join(left, right Symbol) (Symbol, bool) {
	if !(left | right).IsRule() && left.Length()+right.Length() <= LiteralBits {
		return right<<left.Length() | Symbol(left.Bits()), true
	}
	if s, ok := p.named[key(left, right)]; ok {
		return s, true
	}
	leftLength, leftOnes := measure(left, p.pairs)
	rightLength, rightOnes := measure(right, p.pairs)
	if leftLength+rightLength > MaxLength {
		return 0, false
	}
	s := FirstRule + Symbol(len(p.pairs))
	p.named[key(left, right)] = s
	p.pairs = append(p.pairs, pair{left, right, uint16(leftLength + rightLength), uint16(leftOnes + rightOnes)})
	return s, true
}
