package rrrbits

import (
	"math/bits"
	"sync"

	"github.com/wavetop/wavetop/internal/base/bitword"
)

// The offset of a block is its number among the blocks of its class, in an order chosen
// for quick decoding. A block is split into a low and a high half. Blocks are ordered by
// the class of the low half, then by the offset of the low half, then by that of the high:
//
//	offset = first[class of low] + offset(low) × (number of possible highs) + offset(high)
//
// A half is split into quarters in the same way, and a quarter is looked up in a table.
// The offsets are as short as in the usual lexicographic order. But two divisions and a
// table reach any quarter, where that order takes a step for each bit.
const (
	blockBits   = 63
	halfBits    = 32
	quarterBits = 16
	classBits   = 6
	classMask   = 1<<classBits - 1
	hintBits    = 6
)

// A splitTable converts between the offset of a block, or half, of one class and the
// offsets of its low and high parts.
type splitTable struct {
	// first[j] is the first offset whose low part has at least j ones.
	first [halfBits + 2]uint64
	// highCounts[j] is the number of high parts that can go with a low part of j ones.
	highCounts [halfBits + 1]uint32
	// hint[offset>>shift] is a lower bound on the ones in the low part, and usually exact.
	hint  [1 << hintBits]uint8
	shift uint8
}

// The tables are filled on first use, so that importing the package costs nothing.
var (
	ensureTables = sync.OnceFunc(fillTables)

	binomial    [blockBits + 1][blockBits + 1]uint64 // [n][k] is n choose k
	offsetWidth [blockBits + 1]uint8                 // by class, in bits
	// pairTotals maps two adjacent classes to the sum of their ones, in the low 16 bits,
	// and the sum of their offsets' widths, in the high 16.
	pairTotals [1 << (2 * classBits)]uint32

	blockSplits [blockBits + 1]splitTable   // by class
	halfSplits  [2][halfBits + 1]splitTable // by half and class: the high half has only 31 bits

	// quarters decodes a quarter: it lists all 16-bit words by class, then by value. Those
	// below 2^15 come first in their class, so it also serves a block's last, 15-bit quarter.
	quarters      [1 << quarterBits]uint16
	firstQuarter  [quarterBits + 1]uint16  // where each class starts in quarters
	quarterOffset [1 << quarterBits]uint16 // encodes a quarter

	selectInByte [256][8]uint8 // [b][k] is the position of the one of b with k ones before it

	// nearlyUniform decodes whole blocks of classes 62, 63, 0 and 1, by offset.
	nearlyUniform [4][64]uint64
)

func fillTables() {
	for n := range binomial {
		binomial[n][0] = 1
		for k := 1; k <= n; k++ {
			binomial[n][k] = binomial[n-1][k-1] + binomial[n-1][k]
		}
	}
	for class := range blockSplits {
		offsetWidth[class] = uint8(bits.Len64(binomial[blockBits][class] - 1))
		blockSplits[class].fill(class, halfBits, blockBits-halfBits)
	}
	for class := range halfBits + 1 {
		halfSplits[0][class].fill(class, quarterBits, quarterBits)
		halfSplits[1][class].fill(class, quarterBits, quarterBits-1)
	}
	for pair := range pairTotals {
		a, b := pair&classMask, pair>>classBits
		pairTotals[pair] = uint32(a+b) | uint32(offsetWidth[a]+offsetWidth[b])<<16
	}
	for class := range quarterBits {
		firstQuarter[class+1] = firstQuarter[class] + uint16(binomial[quarterBits][class])
	}
	for b := range selectInByte {
		for k := range selectInByte[b] {
			selectInByte[b][k] = uint8(bitword.One.Select(uint64(b), 8, uint(k)))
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

// fill makes the table for words that have class ones in lowBits+highBits bits.
func (s *splitTable) fill(class, lowBits, highBits int) {
	for j := range s.highCounts {
		if j <= class {
			s.highCounts[j] = uint32(binomial[highBits][class-j])
		}
		s.first[j+1] = s.first[j] + binomial[lowBits][j]*uint64(s.highCounts[j])
	}
	total := s.first[len(s.first)-1]
	s.shift = uint8(max(bits.Len64(total)-hintBits, 0))
	for g, j := uint64(0), uint8(0); g<<s.shift < total; g++ {
		for s.first[j+1] <= g<<s.shift {
			j++
		}
		s.hint[g] = j
	}
}

// join returns the offset of a word, given the class of its low part and the offsets of both parts.
func (s *splitTable) join(lowOnes int, low, high uint64) uint64 {
	return s.first[lowOnes] + low*uint64(s.highCounts[lowOnes]) + high
}

// lowOnes returns the class of the low part. The offset must be valid.
func (s *splitTable) lowOnes(offset uint64) uint {
	j := uint(s.hint[offset>>(s.shift&63)%(1<<hintBits)])
	j += uint((s.first[j+1] - offset - 1) >> 63) // the likely step, without a branch
	for s.first[j+1] <= offset {
		j++
	}
	return j
}

// A code is the class and offset of a block, a half or a quarter.
type code struct {
	class  uint
	offset uint64
}

// split undoes join: it returns the codes of the low and high parts of c.
func (s *splitTable) split(c code, lowOnes uint) (low, high code) {
	rest, count := c.offset-s.first[lowOnes], uint64(s.highCounts[lowOnes])
	return code{lowOnes, rest / count}, code{c.class - lowOnes, rest % count}
}

// pick returns a for part 0 and b for part 1. The choice is as good as random, so a
// branch would be mispredicted.
func pick(part uint, a, b code) code {
	return code{a.class ^ (a.class^b.class)&-part, a.offset ^ (a.offset^b.offset)&-uint64(part)}
}

// quarter returns the bits of the quarter that c encodes.
func (c code) quarter() uint { return uint(quarters[firstQuarter[c.class]+uint16(c.offset)]) }

func encodeBlock(block uint64) code {
	low, high := uint32(block), uint32(block>>halfBits)
	class := bits.OnesCount64(block)
	return code{uint(class), blockSplits[class].join(bits.OnesCount32(low), encodeHalf(0, low), encodeHalf(1, high))}
}

func encodeHalf(part int, half uint32) uint64 {
	low, high := uint16(half), uint16(half>>quarterBits)
	s := &halfSplits[part][bits.OnesCount32(half)]
	return s.join(bits.OnesCount16(low), uint64(quarterOffset[low]), uint64(quarterOffset[high]))
}

// uniform reports whether a block of the class is all zeros or all ones.
func uniform(class uint) bool { return (class+1)&classMask < 2 }

// nearlyUniformRow returns the row of nearlyUniform for c's class. It is past the end of
// the table if the block has at least two ones and two zeros.
func (c code) nearlyUniformRow() uint { return (c.class + 2) & classMask }

// rankAndBit returns the ones of block c before position at, and the bit there. It decodes
// only the quarter that holds the position.
func (c code) rankAndBit(at uint) (ones, bit uint) {
	// In a very sparse or dense vector most blocks take this branch, so it is well predicted.
	if row := c.nearlyUniformRow(); row < uint(len(nearlyUniform)) {
		block := nearlyUniform[row][c.offset%64]
		return bitword.OnesBelow(block, at), uint(block>>(at%64)) & 1
	}
	s := &blockSplits[c.class&classMask]
	low, high := s.split(c, s.lowOnes(c.offset))
	part := at / halfBits % 2
	c, ones = pick(part, low, high), low.class&-part

	s = &halfSplits[part][c.class]
	low, high = s.split(c, s.lowOnes(c.offset))
	part = at / quarterBits % 2
	word := pick(part, low, high).quarter()
	at %= quarterBits
	return ones + low.class&-part + uint(bits.OnesCount(word&(1<<at-1))), word >> at & 1
}

// selectBit returns the position in block c of the wanted bit with k others before it.
// It narrows that down to a half, a quarter, and then a byte.
func (c code) selectBit(want bitword.Bit, k uint) uint {
	s := &blockSplits[c.class&classMask]
	low, high := s.split(c, s.lowOnes(c.offset))
	half, k := want.ChoosePart(k, low.class, halfBits)
	c = pick(half, low, high)

	s = &halfSplits[half][c.class]
	low, high = s.split(c, s.lowOnes(c.offset))
	quarter, k := want.ChoosePart(k, low.class, quarterBits)
	word := pick(quarter, low, high).quarter()
	octet, k := want.ChoosePart(k, bitword.OnesBelow(uint64(word), 8), 8)
	return half*halfBits + quarter*quarterBits + octet*8 + uint(selectInByte[uint8(word>>(octet*8%16)^uint(want))][k%8])
}
