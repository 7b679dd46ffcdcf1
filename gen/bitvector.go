package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// This file holds what the rank, select, descend and project families share.

const blockBytes = layout.BlockBits / 8

// A bitVector is a *layout.Bits in a register.
type bitVector struct{ pointer }

func bitVectorAt(r reg.Register) bitVector { return bitVector{pointer{r, "layout.Bits"}} }

// bitVectorParam loads the parameter b.
func bitVectorParam() bitVector {
	b := bitVectorAt(GP64())
	comment.Holds(b.at, "address of the bit vector")
	Load(Param("b"), b.at)
	return b
}

// plural is what comments call the target bits, those that a query counts.
func plural(t bitword.Bit) string {
	if t == bitword.One {
		return "ones"
	}
	return "zeros"
}

// firstPosition returns the position of the first bit of a block, given its number.
func firstPosition(j reg.Register) reg.GPVirtual {
	position := copyOf(j)
	SHLQ(U8(layout.BlockShift), position)
	return position
}

// total returns the number of target bits in the vector: its ones or its zeros.
func (b bitVector) total(t bitword.Bit) Op {
	if t == bitword.One {
		return b.field("Ones")
	}
	return b.zeros()
}

// zeros returns the number of zeros in the vector.
func (b bitVector) zeros() reg.GPVirtual {
	zeros := b.load("Len")
	SUBQ(b.field("Ones"), zeros)
	return zeros
}

// wholeBlock returns the address of block j, which must be a whole block.
func (b bitVector) wholeBlock(j reg.Register) reg.GPVirtual {
	block := GP64()
	comment.Block("%s = address of block %s.", block, j)
	MOVQ(j, block)
	SHLQ(U8(layout.BlockShift-3), block)
	ADDQ(b.field("Words"), block)
	return block
}

// block returns the address of block j. After the whole blocks that is the address of Tail,
// and j is lowered to the number of whole blocks, so that any j is safe.
func (b bitVector) block(j reg.Register) reg.GPVirtual {
	block, tail := b.wholeBlock(j), GP64()
	comment.Block("After the whole blocks comes the tail, a padded copy of the last bits.")
	LEAQ(b.field("Tail"), tail)
	CMPQ(j, b.field("WholeBlocks"))
	CMOVQCC(tail, block)
	CMOVQCC(b.field("WholeBlocks"), j)
	return block
}

// onesBefore is layout.Bits.OnesBefore: it returns the ones before block j. It overwrites j.
func (b bitVector) onesBefore(j reg.Register) reg.GPVirtual {
	ones := GP64()
	comment.Block("%s = ones before block %s: its superblock's count, plus the 16-bit difference to its own.", ones, j)
	MOVQ(b.field("Counts"), ones)
	super := b.load("SuperblockCounts")
	MOVWLZX(Mem{Base: ones, Index: j, Scale: 2}, ones.As32())
	SHRQ(U8(layout.SuperblockShift-layout.BlockShift), j)
	MOVQ(Mem{Base: super, Index: j, Scale: 8}, super)
	SUBL(super.As32(), ones.As32())
	MOVWLZX(ones.As16(), ones.As32())
	ADDQ(super, ones)
	return ones
}

// prefetchRank prefetches the block and the count that a rank at position i reads.
// Any i is safe.
func prefetchRank(words, counts reg.Register, i Op) {
	at := shiftedRight(i, 3)
	PREFETCHT0(Mem{Base: words, Index: at, Scale: 1})
	SHRQ(U8(layout.BlockShift-3), at)
	PREFETCHT0(Mem{Base: counts, Index: at, Scale: 2})
}

// onesInWords returns the ones in the n words from first on.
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

// countInHalf sets ones to a count in the four words from half on. For each, pick combines the
// word into its mask, which is that of layout.HalfMasks for place p, and what remains is counted.
func countInHalf(ones reg.Register, half Mem, p reg.Register, pick func(word, mask Op)) {
	masks := GP64()
	LEAQ(emit.Data("halfMasks", len(layout.HalfMasks), func(i int) U64 { return U64(layout.HalfMasks[i]) }), masks)
	for w := range 4 {
		picked := ones
		if w > 0 {
			picked = GP64()
		}
		MOVQ(element(masks, p).Offset(8*64*(3-w)), picked)
		pick(half.Offset(8*w), picked)
		POPCNTQ(picked, picked)
		if w > 0 {
			ADDQ(picked, ones)
		}
	}
}

// A blockCounter is a tier's way to count bits in a block.
type blockCounter interface {
	// below returns the ones before position i in its block. It overwrites block.
	below(block, i reg.Register) reg.GPVirtual
	// all returns the ones in a block.
	all(block reg.Register) reg.GPVirtual
	// beforeReturn emits what must come before a RET.
	beforeReturn()
}

// rank returns the ones before position i.
func (b bitVector) rank(c blockCounter, i reg.Register) reg.GPVirtual {
	j := shiftedRight(i, layout.BlockShift)
	return b.rankIn(c, b.block(j), j, i)
}

// rankIn is rank given i's block and its number j, both of which it overwrites.
func (b bitVector) rankIn(c blockCounter, block, j, i reg.Register) reg.GPVirtual {
	ones := b.onesBefore(j)
	inBlock := c.below(block, i)
	comment.Block("%s = the rank.", ones)
	ADDQ(inBlock, ones)
	return ones
}

// A scalarCounter counts a word at a time, with POPCNT.
type scalarCounter struct{}

func newScalarCounter() blockCounter { return scalarCounter{} }

// below has no branch. The index of i's word in the block has three bits, which say
// whether four, two and one more words come before it: word 5 comes after 4 + 1.
func (scalarCounter) below(block, i reg.Register) reg.GPVirtual {
	sum, next := GP64(), GP64()
	comment.Block("%s = ones before position %s in the block at %s.", sum, i, block)
	setZero(sum)
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		comment.Block(fmt.Sprintf("Count the next %d bits and step over them, if they all come before it.", 64*run))
		more := onesInWords(Mem{Base: block}, run)
		ADDQ(sum, more)
		LEAQ(Mem{Base: block, Disp: 8 * run}, next)
		TESTQ(I32(64*run), i)
		CMOVQNE(more, sum)
		CMOVQNE(next, block)
	}
	comment.Block("Count the bits below it in its own word.")
	last := copyOf(i)
	ANDL(U8(63), last.As32())
	BZHIQ(last, Mem{Base: block}, last)
	POPCNTQ(last, last)
	ADDQ(last, sum)
	return sum
}

func (scalarCounter) all(block reg.Register) reg.GPVirtual {
	return onesInWords(Mem{Base: block}, layout.BlockWords)
}

func (scalarCounter) beforeReturn() {}

// A vectorCounter counts a whole block at once, with VPOPCNTQ.
type vectorCounter struct{ zero reg.VecVirtual }

func newVectorCounter() blockCounter {
	zero := XMM()
	comment.Holds(zero, "zero, for summing bytes")
	return vectorCounter{emit.Zero(zero)}
}

// below shifts each word left by the number of its bits that lie at or after i, which
// is the word's end minus i, or 0 if that is negative. A shift by 64 or more leaves 0.
func (c vectorCounter) below(block, i reg.Register) reg.GPVirtual {
	comment.Block("Load the block at %s, and shift out of each word its bits from position %s on.", block, i)
	offset, excess, words := copyOf(i), ZMM(), ZMM()
	ANDL(U32(layout.BlockBits-1), offset.As32())
	VPBROADCASTQ(offset, excess)
	VMOVDQU64(wordEnds(), words)
	VPSUBUSW(excess, words, excess)
	VMOVDQU64(Mem{Base: block}, words)
	VPSLLVQ(excess, words, words)
	return c.count(words)
}

// wordEnds addresses a table of the position after each word of a block: 64, 128 and so on.
func wordEnds() Mem {
	return emit.Data("wordEnds", layout.BlockWords, func(w int) U64 { return U64(64 * (w + 1)) })
}

func (c vectorCounter) all(block reg.Register) reg.GPVirtual { return c.count(Mem{Base: block}) }

func (c vectorCounter) count(words Op) reg.GPVirtual {
	counts, sum := ZMM(), GP64()
	comment.Block("%s = ones in the eight words.", sum)
	VPOPCNTQ(words, counts)
	VPMOVQB(counts, counts.AsX())
	VPSADBW(c.zero, counts.AsX(), counts.AsX())
	VMOVQ(counts.AsX(), sum)
	return sum
}

func (vectorCounter) beforeReturn() { VZEROUPPER() }

// countingKernel returns a kernel with two versions of body, one for each blockCounter.
func countingKernel(name string, body func(blockCounter)) table.Kernel {
	return table.Kernel{Name: name, Versions: []table.Version{
		countingVersion(tier.AVX2, newScalarCounter, body),
		countingVersion(tier.AVX512, newVectorCounter, body),
	}}
}

// countingVersion returns a version that runs body with a new counter, and returns.
func countingVersion(at tier.Tier, newCounter func() blockCounter, body func(blockCounter)) table.Version {
	return table.Version{Tier: at, Emit: func() {
		c := newCounter()
		body(c)
		c.beforeReturn()
		RET()
	}}
}

// singleQuery returns k with SingleQuery set.
func singleQuery(k table.Kernel) table.Kernel {
	k.SingleQuery = true
	return k
}
