package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// This file holds what the rank, select and project families share.

const blockBytes = layout.BlockBits / 8

// bitVector is a *layout.Bits in a register.
type bitVector struct{ at reg.Register }

func (b bitVector) field(name string) Mem { return emit.Field(b.at, "layout.Bits", name) }

func (b bitVector) load(name string) reg.GPVirtual { return copyOf(b.field(name)) }

func copyOf(x Op) reg.GPVirtual {
	r := GP64()
	MOVQ(x, r)
	return r
}

func shiftedRight(x Op, n uint8) reg.GPVirtual {
	r := copyOf(x)
	SHRQ(U8(n), r)
	return r
}

// clampTo lowers x to limit, both taken as unsigned.
func clampTo(x reg.Register, limit Op) {
	CMPQ(x, limit)
	CMOVQHI(limit, x)
}

// total returns the number of target bits.
func (b bitVector) total(t bitword.Bit) Op {
	if t == bitword.One {
		return b.field("Ones")
	}
	zeros := b.load("Len")
	SUBQ(b.field("Ones"), zeros)
	return zeros
}

// wholeBlock returns the address of block j, for j < Whole.
func (b bitVector) wholeBlock(j reg.Register) reg.GPVirtual {
	block := copyOf(j)
	SHLQ(U8(layout.BlockShift-3), block)
	ADDQ(b.field("Words"), block)
	return block
}

// block returns the address of block j. From Whole on that is the tail, and j becomes Whole.
func (b bitVector) block(j reg.Register) reg.GPVirtual {
	block, tail := b.wholeBlock(j), GP64()
	LEAQ(b.field("Tail"), tail)
	CMPQ(j, b.field("Whole"))
	CMOVQCC(tail, block)
	CMOVQCC(b.field("Whole"), j)
	return block
}

// onesBefore returns the ones before block j, which it overwrites.
func (b bitVector) onesBefore(j reg.Register) reg.GPVirtual {
	ones, super := b.load("Counts"), b.load("Supers")
	MOVWLZX(Mem{Base: ones, Index: j, Scale: 2}, ones.As32())
	SHRQ(U8(layout.SuperShift-layout.BlockShift), j)
	MOVQ(Mem{Base: super, Index: j, Scale: 8}, super)
	SUBL(super.As32(), ones.As32())
	MOVWLZX(ones.As16(), ones.As32())
	ADDQ(super, ones)
	return ones
}

// prefetchRank starts the misses of a rank at position i. Any i is safe.
func prefetchRank(words, counts reg.Register, i Op) {
	at := shiftedRight(i, 3)
	PREFETCHT0(Mem{Base: words, Index: at, Scale: 1})
	SHRQ(U8(layout.BlockShift-3), at)
	PREFETCHT0(Mem{Base: counts, Index: at, Scale: 2})
}

// onesInWords returns the ones in n words.
func onesInWords(first Mem, n int) reg.GPVirtual {
	sum := GP64()
	POPCNTQ(first, sum)
	for i := 1; i < n; i++ {
		ones := GP64()
		POPCNTQ(first.Offset(8*i), ones)
		ADDQ(ones, sum)
	}
	return sum
}

// A blockCounter is a tier's way to count bits in a block.
type blockCounter interface {
	// below returns the ones before position i in its block. It overwrites block.
	below(block, i reg.Register) reg.GPVirtual
	// all returns the ones in a block.
	all(block reg.Register) reg.GPVirtual
	// leave comes before RET.
	leave()
}

// rank returns the ones before position i.
func (b bitVector) rank(c blockCounter, i reg.Register) reg.GPVirtual {
	j := shiftedRight(i, layout.BlockShift)
	return b.rankIn(c, b.block(j), j, i)
}

// rankIn is rank given i's block and its number j, both of which it overwrites.
func (b bitVector) rankIn(c blockCounter, block, j, i reg.Register) reg.GPVirtual {
	ones := b.onesBefore(j)
	ADDQ(c.below(block, i), ones)
	return ones
}

// wordCounter uses POPCNT.
type wordCounter struct{}

func newWordCounter() blockCounter { return wordCounter{} }

// The three bits of the word's number stand for runs of four, two and one words before it.
func (wordCounter) below(block, i reg.Register) reg.GPVirtual {
	sum, next := GP64(), GP64()
	XORL(sum.As32(), sum.As32())
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		more := onesInWords(Mem{Base: block}, run)
		ADDQ(sum, more)
		LEAQ(Mem{Base: block, Disp: 8 * run}, next)
		TESTQ(I32(64*run), i)
		CMOVQNE(more, sum)
		CMOVQNE(next, block)
	}
	last := copyOf(i)
	ANDL(U8(63), last.As32())
	BZHIQ(last, Mem{Base: block}, last)
	POPCNTQ(last, last)
	ADDQ(last, sum)
	return sum
}

func (wordCounter) all(block reg.Register) reg.GPVirtual {
	return onesInWords(Mem{Base: block}, layout.BlockWords)
}

func (wordCounter) leave() {}

// laneCounter uses VPOPCNTQ.
type laneCounter struct{ zero reg.VecVirtual }

func newLaneCounter() blockCounter { return laneCounter{emit.Zero(XMM())} }

// Each word is shifted up by as many of its bits as lie at or after i.
func (c laneCounter) below(block, i reg.Register) reg.GPVirtual {
	offset, excess, words := copyOf(i), ZMM(), ZMM()
	ANDL(U32(layout.BlockBits-1), offset.As32())
	VPBROADCASTQ(offset, excess)
	VMOVDQU64(wordEnds(), words)
	VPSUBUSW(excess, words, excess)
	VMOVDQU64(Mem{Base: block}, words)
	VPSLLVQ(excess, words, words)
	return c.count(words)
}

// wordEnds addresses the position after each word of a block.
func wordEnds() Mem {
	return emit.Data("wordEnds", layout.BlockWords, func(w int) U64 { return U64(64 * (w + 1)) })
}

func (c laneCounter) all(block reg.Register) reg.GPVirtual { return c.count(Mem{Base: block}) }

func (c laneCounter) count(words Op) reg.GPVirtual {
	counts, sum := ZMM(), GP64()
	VPOPCNTQ(words, counts)
	VPMOVQB(counts, counts.AsX())
	VPSADBW(c.zero, counts.AsX(), counts.AsX())
	VMOVQ(counts.AsX(), sum)
	return sum
}

func (laneCounter) leave() { VZEROUPPER() }

// countingKernel has a version of body for each blockCounter.
func countingKernel(name string, body func(blockCounter)) table.Kernel {
	return table.Kernel{Name: name, Versions: []table.Version{
		countingVersion(tier.AVX2, newWordCounter, body),
		countingVersion(tier.AVX512, newLaneCounter, body),
	}}
}

func countingVersion(at tier.Tier, newCounter func() blockCounter, body func(blockCounter)) table.Version {
	return table.Version{Tier: at, Emit: func() {
		c := newCounter()
		body(c)
		c.leave()
		RET()
	}}
}

func brief(k table.Kernel) table.Kernel {
	k.Brief = true
	return k
}
