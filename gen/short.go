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

// Queries on a layout.Short go through a block in steps of four, two and one words, without a branch.
// The block may end early, so where a step's words may not exist, it reads constants in their place.

func shortKernels() []table.Kernel {
	return []table.Kernel{
		{Name: "ShortRank1", SingleQuery: true, Versions: []table.Version{{Tier: tier.AVX2, Emit: shortRank}}},
		scalarSelectKernel("ShortSelect1", func(findBit bitFinder) { shortSelect(bitword.One, findBit) }),
		scalarSelectKernel("ShortSelect0", func(findBit bitFinder) { shortSelect(bitword.Zero, findBit) }),
	}
}

// A shortVector is a *layout.Short in a register, with its length in another.
type shortVector struct {
	pointer
	len reg.GPVirtual
}

func shortVectorParam() shortVector {
	s := shortVector{pointer{GP64(), "layout.Short"}, GP64()}
	comment.Block("%s = address of the bit vector, %s = its length.", s.at, s.len)
	Load(Param("s"), s.at)
	MOVWLZX(s.field("Len"), s.len.As32())
	return s
}

// block returns the address of block j, and the number of bits from its start to the vector's end.
func (s shortVector) block(j reg.Register) (block, left reg.GPVirtual) {
	block, left = GP64(), GP64()
	comment.Block("%s = address of block %s, which is the tail if less than a block is left.", block, j)
	IMUL3Q(I32(-layout.BlockBits), j, left)
	MOVQ(j, block)
	SHLQ(U8(layout.BlockShift-3), block)
	ADDQ(s.field("Parts"), block)
	ADDQ(s.len, left)
	CMPQ(left, U32(layout.BlockBits))
	CMOVQCS(s.field("Parts").Offset(8), block)
	return block, left
}

// count returns the ones before block j.
func (s shortVector) count(j reg.Register) reg.GPVirtual {
	ones := GP64()
	MOVWLZX(s.field("Counts").Idx(j, 2), ones.As32())
	return ones
}

// filler returns the address of half a block whose bits are all t.
func filler(t bitword.Bit) reg.GPVirtual {
	at := GP64()
	comment.Holds(at, "address of four words of "+plural(t))
	LEAQ(emit.Data("all_"+plural(t), layout.BlockWords/2, func(int) U64 { return U64(^t.Mask()) }), at)
	return at
}

func shortRank() {
	s, i := shortVectorParam(), Load(Param("i"), GP64())
	j := shiftedRight(i, layout.BlockShift)
	rank := s.count(j)
	block, _ := s.block(j)
	zeros := filler(bitword.Zero)
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		comment.Block(fmt.Sprintf("Add the ones of the next %d bits to %%s and step over them, if they all come before position %%s.", 64*run), rank, i)
		from, next := copyOf(zeros), GP64()
		LEAQ(Mem{Base: block, Disp: 8 * run}, next)
		TESTQ(I32(64*run), i)
		CMOVQNE(block, from)
		CMOVQNE(next, block)
		ADDQ(onesInWords(Mem{Base: from}, run), rank)
	}
	comment.Block("Count the bits below it in its own word.")
	ANDQ(U8(63), i)
	BZHIQ(i, Mem{Base: block}, i)
	POPCNTQ(i, i)
	ADDQ(i, rank)
	Store(rank, ReturnIndex(0))
	RET()
}

func shortSelect(t bitword.Bit, findBit bitFinder) {
	s, k, total := shortVectorParam(), GP64(), GP64()
	comment.Block("%s = k: how many "+plural(t)+" come before the bit wanted. There is none if k is out of range.", k)
	Load(Param("k"), k)
	MOVWLZX(s.field("Ones"), total.As32())
	if t == bitword.Zero {
		NEGQ(total)
		ADDQ(s.len, total)
	}
	CMPQ(k, total)
	JCC(LabelRef("none"))

	lanes, j := XMM(), GP64()
	comment.Block("Take each block's count from k. %s = the block before the first with a negative result.", j)
	VMOVQ(k, lanes)
	VPBROADCASTW(lanes, lanes)
	subtractCounts(t, s.field("Counts"), 0, lanes, lanes)
	VPMOVMSKB(lanes, j.As32())
	ANDL(U32(0xaaa8), j.As32()) // the lanes' sign bits, but for the first block's
	ORL(U32(1<<16), j.As32())
	TZCNTL(j.As32(), j.As32())
	SHRL(U8(1), j.As32())
	DECL(j.As32())
	position := firstPosition(j)
	comment.Block("%s = its first position, %s = k within it.", position, k)
	if t == bitword.One {
		SUBQ(s.count(j), k)
	} else {
		ADDQ(s.count(j), k)
		SUBQ(position, k)
	}

	block, left := s.block(j)
	full, offset := filler(t), GP64()
	comment.Block("%s = the bits of the block that have been stepped over, out of %s.", offset, left)
	setZero(offset)
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		comment.Block(fmt.Sprintf("Step over the next %d bits if more follow and they have at most k %s, and take those off k.", 64*run, plural(t)))
		from, next, further, rest := copyOf(full), GP64(), GP64(), copyOf(k)
		LEAQ(Mem{Base: offset, Disp: 64 * run}, further)
		LEAQ(Mem{Base: block, Disp: 8 * run}, next)
		CMPQ(further, left)
		CMOVQCS(block, from)
		if ones := onesInWords(Mem{Base: from}, run); t == bitword.One {
			SUBQ(ones, rest)
		} else {
			ADDQ(ones, rest)
			SUBQ(U32(64*run), rest)
		}
		comment.Block("Take the step if k is not negative after it.")
		CMOVQCC(rest, k)
		CMOVQCC(next, block)
		CMOVQCC(further, offset)
	}
	comment.Block("Find the bit in that word. It is past the end only if the words have been changed.")
	CMPQ(offset, left)
	JCC(LabelRef("none"))
	word := GP64()
	loadTargets(t, Mem{Base: block}, word)
	ADDQ(offset, position)
	ADDQ(findBit(word, k), position)
	Store(position, ReturnIndex(0))
	RET()
	Label("none")
	storeMinusOne(0)
	RET()
}
