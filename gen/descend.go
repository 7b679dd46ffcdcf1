package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
)

func init() {
	table.Add("descend", countingKernel("Quantile", quantile), countingKernel("Leaf", leaf))
}

// descend takes the interval [lo, hi) from the top level of a wavelet matrix to below
// its last. On each level, choose finds the interval of the zero child in lo and hi,
// and sets the carry flag to go to the one child instead.
func descend(c blockCounter, lo, hi reg.Register, choose func()) {
	levels, left := sliceParam("levels")
	comment.Block("[%s, %s) = the interval on the current level", lo, hi)
	comment.Holds(levels, "address of the pointer to that level")
	comment.Holds(left, "levels left")
	countDown("level", left, func() {
		b := bitVectorAt(GP64())
		comment.Block("%s = the level's bit vector. Unless it is the last, prefetch in the next.", b.at)
		MOVQ(Mem{Base: levels}, b.at)
		TESTQ(left, left)
		JZ(LabelRef("ranks"))
		for _, i := range []reg.Register{lo, hi} {
			prefetchChildren(b, Mem{Base: levels, Disp: 8}, i)
		}
		Label("ranks")
		comment.Block("Rank both ends.")
		oneLo, oneHi := b.rank(c, lo), b.rank(c, hi)
		comment.Block("The zero child is [%s, %s), and the one child [%s, %s).", lo, hi, oneLo, oneHi)
		SUBQ(oneLo, lo)
		SUBQ(oneHi, hi)
		zeros := b.zeros()
		ADDQ(zeros, oneLo)
		ADDQ(zeros, oneHi)
		choose()
		comment.Block("Go to the one child if the carry is set.")
		CMOVQCS(oneLo, lo)
		CMOVQCS(oneHi, hi)
		ADDQ(U8(8), levels)
	})
}

// prefetchChildren prefetches the two places on the next level to which position i can
// lead, so that the cache misses of two levels overlap. It estimates the rank of i from
// the counts alone, which are far more often in the cache than the words.
func prefetchChildren(b bitVector, next Mem, i reg.Register) {
	comment.Block("Estimate the rank of %s, as if half of the bits in its block were ones.", i)
	j := shiftedRight(i, layout.BlockShift)
	clampTo(j, b.field("WholeBlocks"))
	one := b.onesBefore(j)
	zero := GP64()
	comment.Block("%s and %s = about where it leads in the zero child and in the one child.", zero, one)
	MOVQ(i, zero)
	MOVQ(i, j)
	ANDL(U32(layout.BlockBits-1), j.As32())
	SHRL(U8(1), j.As32())
	ADDQ(j, one)
	SUBQ(one, zero)
	ADDQ(b.zeros(), one)
	comment.Block("Prefetch the block and the count at both, on the next level.")
	below := bitVectorAt(copyOf(next))
	words, counts := below.load("Words"), below.load("Counts")
	prefetchRank(words, counts, zero)
	prefetchRank(words, counts, one)
}

func quantile(c blockCounter) {
	comment.Block("Descend to the k-th smallest value of the interval.")
	lo, hi, k := Load(Param("lo"), GP64()), Load(Param("hi"), GP64()), Load(Param("k"), GP64())
	value := GP32()
	XORL(value, value)
	comment.Holds(k, "k, among the values of the current interval")
	comment.Holds(value, "the bits of the answer so far")
	descend(c, lo, hi, func() {
		comment.Block("If the zero child has at most k values, take them off k and set the carry. Append the carry to %s.", value)
		rest, smaller := copyOf(k), copyOf(hi)
		SUBQ(lo, smaller)
		SUBQ(smaller, rest)
		CMOVQCC(rest, k)
		CMC()
		bit := GP64()
		SETCS(bit.As8())
		MOVBLZX(bit.As8(), bit.As32())
		LEAL(Mem{Base: bit, Index: value.As64(), Scale: 2}, value)
	})
	Store(value, ReturnIndex(0))
}

func leaf(c blockCounter) {
	comment.Block("Descend along the bits of a value, from the interval [0, i).")
	lo, hi, path := GP64(), Load(Param("i"), GP64()), Load(Param("path"), GP32())
	setZero(lo)
	comment.Holds(path, "the value's bits that are still to follow, the next at the top")
	descend(c, lo, hi, func() {
		comment.Block("Shift the next bit into the carry.")
		ADDL(path, path)
	})
	Store(lo, Return("lo"))
	Store(hi, Return("hi"))
}
