package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

func init() {
	table.Add("descend", countingKernel("Quantile", quantile), countingKernel("Leaf", leaf))
}

// descend takes [lo, hi) down the levels. On each, choose sees the zero child in
// lo and hi, and sets the carry flag to go to the one child instead.
func descend(c blockCounter, lo, hi reg.Register, choose func()) {
	levels, left := Load(Param("levels").Base(), GP64()), Load(Param("levels").Len(), GP64())
	JMP(LabelRef("next"))
	Label("level")
	b := bitVector{copyOf(Mem{Base: levels})}
	TESTQ(left, left)
	JZ(LabelRef("last"))
	for _, i := range []reg.Register{lo, hi} {
		prefetchChildren(b, Mem{Base: levels, Disp: 8}, i)
	}
	Label("last")
	oneLo, oneHi := b.rank(c, lo), b.rank(c, hi)
	SUBQ(oneLo, lo)
	SUBQ(oneHi, hi)
	zeros := b.total(bitword.Zero)
	ADDQ(zeros, oneLo)
	ADDQ(zeros, oneHi)
	choose()
	CMOVQCS(oneLo, lo)
	CMOVQCS(oneHi, hi)
	ADDQ(U8(8), levels)
	Label("next")
	DECQ(left)
	JGE(LabelRef("level"))
}

// prefetchChildren guesses the rank of i from the counts alone, which are far more
// often in the cache than the words. So two levels' misses overlap.
func prefetchChildren(b bitVector, next Mem, i reg.Register) {
	j := shiftedRight(i, layout.BlockShift)
	clampTo(j, b.field("Whole"))
	one := b.onesBefore(j)
	zero := copyOf(i)
	MOVQ(i, j)
	ANDL(U32(layout.BlockBits-1), j.As32())
	SHRL(U8(1), j.As32())
	ADDQ(j, one)
	SUBQ(one, zero)
	ADDQ(b.total(bitword.Zero), one)
	below := bitVector{copyOf(next)}
	words, counts := below.load("Words"), below.load("Counts")
	prefetchRank(words, counts, zero)
	prefetchRank(words, counts, one)
}

func quantile(c blockCounter) {
	lo, hi, k := Load(Param("lo"), GP64()), Load(Param("hi"), GP64()), Load(Param("k"), GP64())
	value := GP32()
	XORL(value, value)
	descend(c, lo, hi, func() {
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
	lo, hi, path := GP64(), Load(Param("i"), GP64()), Load(Param("path"), GP32())
	XORL(lo.As32(), lo.As32())
	descend(c, lo, hi, func() { ADDL(path, path) })
	Store(lo, Return("lo"))
	Store(hi, Return("hi"))
}
