package rrrbits

import (
	"math/bits"
	"sync"

	"github.com/wavetop/wavetop/internal/base/bitword"
)

// A block of 63 bits is coded as its class, the number of its ones, and its
// offset, its place among the blocks of that class. Blocks of a class are
// ordered by the ones in their low half, then by the offset of the low half,
// then by that of the high half; and so are halves, by their quarters:
//
//	offset = first[class][ones in low] + offset(low)*choices(high) + offset(high)
//
// The code is as short as the usual lexicographic one, but two divisions and a
// table reach any quarter, where that one takes a step for each bit.
const (
	blockBits   = 63
	halfBits    = 32
	quarterBits = 16
	classBits   = 6
	classMask   = 1<<classBits - 1
	guideBits   = 6
)

// A splitter codes the words of one length and class by their two parts.
type splitter struct {
	// first[j] is the first offset whose low part has j ones, or more.
	first [halfBits + 2]uint64
	// highChoices[j] is the number of high parts that go with such a low part.
	highChoices [halfBits + 1]uint32
	// guide[offset>>shift] is a lower bound on j, and usually j itself.
	guide [1 << guideBits]uint8
	shift uint8
}

// The tables are filled on first use, so that importing the package costs nothing.
var (
	needTables = sync.OnceFunc(fillTables)

	binomial    [blockBits + 1][blockBits + 1]uint64
	offsetWidth [blockBits + 1]uint8
	// pairTotals maps two classes to their ones | the widths of their offsets<<16.
	pairTotals [1 << (2 * classBits)]uint32

	blockSplitters [blockBits + 1]splitter
	halfSplitters  [2][halfBits + 1]splitter // the high half is a bit shorter

	// quarters is sorted by class, then value, so it serves 15-bit words too.
	quarters      [1 << quarterBits]uint16
	firstQuarter  [quarterBits + 1]uint16
	quarterOffset [1 << quarterBits]uint16

	placeInByte [256][8]uint8 // of each one

	// nearlyUniform spells out the blocks of classes 62, 63, 0 and 1, by offset.
	nearlyUniform [4][64]uint64
)

func fillTables() {
	for n := range binomial {
		binomial[n][0] = 1
		for k := 1; k <= n; k++ {
			binomial[n][k] = binomial[n-1][k-1] + binomial[n-1][k]
		}
	}
	for class := range blockSplitters {
		offsetWidth[class] = uint8(bits.Len64(binomial[blockBits][class] - 1))
		blockSplitters[class].fill(class, halfBits, blockBits-halfBits)
	}
	for class := range halfBits + 1 {
		halfSplitters[0][class].fill(class, quarterBits, quarterBits)
		halfSplitters[1][class].fill(class, quarterBits, quarterBits-1)
	}
	for pair := range pairTotals {
		a, b := pair&classMask, pair>>classBits
		pairTotals[pair] = uint32(a+b) | uint32(offsetWidth[a]+offsetWidth[b])<<16
	}
	for class := range quarterBits {
		firstQuarter[class+1] = firstQuarter[class] + uint16(binomial[quarterBits][class])
	}
	for b := range placeInByte {
		for k := range placeInByte[b] {
			placeInByte[b][k] = uint8(bitword.One.Find(uint64(b), 8, uint(k)))
		}
	}
	var seen [quarterBits + 1]uint16
	for word := range quarters {
		class := bits.OnesCount(uint(word))
		quarterOffset[word] = seen[class]
		quarters[firstQuarter[class]+seen[class]] = uint16(word)
		seen[class]++
	}
	const full = 1<<blockBits - 1
	for at := range blockBits + 1 {
		lone := uint64(1) << at & full
		for _, block := range [...]uint64{lone, lone ^ full} {
			c := encodeBlock(block)
			nearlyUniform[c.nearlyUniformRow()][c.offset] = block
		}
	}
}

func (s *splitter) fill(class, lowBits, highBits int) {
	for j := range s.highChoices {
		if j <= class {
			s.highChoices[j] = uint32(binomial[highBits][class-j])
		}
		s.first[j+1] = s.first[j] + binomial[lowBits][j]*uint64(s.highChoices[j])
	}
	total := s.first[len(s.first)-1]
	s.shift = uint8(max(bits.Len64(total)-guideBits, 0))
	for g, j := uint64(0), uint8(0); g<<s.shift < total; g++ {
		for s.first[j+1] <= g<<s.shift {
			j++
		}
		s.guide[g] = j
	}
}

func (s *splitter) join(lowOnes int, low, high uint64) uint64 {
	return s.first[lowOnes] + low*uint64(s.highChoices[lowOnes]) + high
}

// lowOnes returns the class of the low part. The offset must be valid.
func (s *splitter) lowOnes(offset uint64) uint {
	j := uint(s.guide[offset>>(s.shift&63)%(1<<guideBits)])
	j += uint((s.first[j+1] - offset - 1) >> 63) // the likely step, without a branch
	for s.first[j+1] <= offset {
		j++
	}
	return j
}

// A code stands for a block or a part of one.
type code struct {
	class  uint
	offset uint64
}

// split returns the codes of the low and high parts of c.
func (s *splitter) split(c code, lowOnes uint) (low, high code) {
	rest, choices := c.offset-s.first[lowOnes], uint64(s.highChoices[lowOnes])
	return code{lowOnes, rest / choices}, code{c.class - lowOnes, rest % choices}
}

// pick returns a for side 0 and b for side 1. The side is a coin toss, on which
// a branch would be mispredicted.
func pick(side uint, a, b code) code {
	return code{a.class ^ (a.class^b.class)&-side, a.offset ^ (a.offset^b.offset)&-uint64(side)}
}

func (c code) quarter() uint { return uint(quarters[firstQuarter[c.class]+uint16(c.offset)]) }

func encodeBlock(block uint64) code {
	low, high := uint32(block), uint32(block>>halfBits)
	class := bits.OnesCount64(block)
	return code{uint(class), blockSplitters[class].join(bits.OnesCount32(low), encodeHalf(0, low), encodeHalf(1, high))}
}

func encodeHalf(side int, half uint32) uint64 {
	low, high := uint16(half), uint16(half>>quarterBits)
	s := &halfSplitters[side][bits.OnesCount32(half)]
	return s.join(bits.OnesCount16(low), uint64(quarterOffset[low]), uint64(quarterOffset[high]))
}

// uniform reports whether the class is that of no ones or no zeros.
func uniform(class uint) bool { return (class+1)&classMask < 2 }

// nearlyUniformRow is past the table if c has two ones and two zeros.
func (c code) nearlyUniformRow() uint { return (c.class + 2) & classMask }

// probe returns the ones of block c before position at, and the bit there.
func (c code) probe(at uint) (ones, bit uint) {
	// Sparse and dense vectors have few other blocks, so there this branch is predicted.
	if row := c.nearlyUniformRow(); row < uint(len(nearlyUniform)) {
		block := nearlyUniform[row][c.offset%64]
		return bitword.OnesBelow(block, at), uint(block>>(at%64)) & 1
	}
	s := &blockSplitters[c.class&classMask]
	low, high := s.split(c, s.lowOnes(c.offset))
	side := at / halfBits % 2
	c, ones = pick(side, low, high), low.class&-side

	s = &halfSplitters[side][c.class]
	low, high = s.split(c, s.lowOnes(c.offset))
	side = at / quarterBits % 2
	word := pick(side, low, high).quarter()
	at %= quarterBits
	return ones + low.class&-side + uint(bits.OnesCount(word&(1<<at-1))), word >> at & 1
}

// find returns the position in block c of the wanted bit with k like it before it.
func (c code) find(want bitword.Bit, k uint) uint {
	s := &blockSplitters[c.class&classMask]
	low, high := s.split(c, s.lowOnes(c.offset))
	half, k := want.Side(k, low.class, halfBits)
	c = pick(half, low, high)

	s = &halfSplitters[half][c.class]
	low, high = s.split(c, s.lowOnes(c.offset))
	quarter, k := want.Side(k, low.class, quarterBits)
	word := pick(quarter, low, high).quarter()
	octet, k := want.Side(k, bitword.OnesBelow(uint64(word), 8), 8)
	return half*halfBits + quarter*quarterBits + octet*8 + uint(placeInByte[uint8(word>>(octet*8%16)^uint(want))][k%8])
}
