package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	kernel := func(name string, body func(blockCounter)) table.Kernel {
		return table.Kernel{Name: name, Versions: []table.Version{countingVersion(tier.AVX2, newScalarCounter, body)}}
	}
	table.Add("follow", kernel("AccessLeaf", accessLeaf), kernel("LeafPair", leafPair), kernel("CountLess", countLess))
}

// follow takes positions from the top level of a wavelet matrix to below its last, along one
// path. On each level, choose leaves that path's bit as the lowest of path.
func follow(c blockCounter, path reg.GPVirtual, choose func(b bitVector), positions ...reg.Register) {
	levels, left := sliceParam("levels")
	comment.Holds(levels, "address of the pointer to the current level")
	comment.Holds(left, "levels left")
	countDown("level", left, func() {
		b := bitVectorAt(GP64())
		comment.Block("%s = the level's bit vector. Unless it is the last, prefetch in the next.", b.at)
		MOVQ(Mem{Base: levels}, b.at)
		TESTQ(left, left)
		JZ(LabelRef("ranks"))
		for _, i := range positions {
			prefetchChildren(b, Mem{Base: levels, Disp: 8}, i)
		}
		Label("ranks")
		choose(b)
		for _, i := range positions {
			one := b.rank(c, i)
			comment.Block("Take %s to the zero child, or to %s in the one child.", i, one)
			SUBQ(one, i)
			ADDQ(b.zeros(), one)
			TESTL(U32(1), path)
			CMOVQNE(one, i)
		}
		ADDQ(U8(8), levels)
	})
}

func accessLeaf(c blockCounter) {
	comment.Block("Descend along the bits at position i, from the interval [0, i).")
	lo, hi, value := GP64(), Load(Param("i"), GP64()), GP32()
	setZero(lo)
	XORL(value, value)
	comment.Block("[%s, %s) = the interval on the current level", lo, hi)
	comment.Holds(value, "the bits of the value so far")
	follow(c, value, func(b bitVector) {
		block, word := b.block(shiftedRight(hi, layout.BlockShift)), GP64()
		comment.Block("Append the bit at position %s to the value.", hi)
		RORXQ(U8(6), hi, word)
		ANDL(U8(layout.BlockWords-1), word.As32())
		MOVQ(element(block, word), word)
		BTQ(hi, word)
		ADCL(value, value)
	}, hi, lo)
	Store(value, Return("value"))
	Store(lo, Return("lo"))
	Store(hi, Return("hi"))
}

func leafPair(c blockCounter) {
	comment.Block("Descend along the bits of a value, from positions 0, i and j.")
	start, lo, hi, path := GP64(), Load(Param("i"), GP64()), Load(Param("j"), GP64()), GP32()
	Load(Param("path"), path)
	setZero(start)
	comment.Block("%s, %s and %s = the three on the current level", start, lo, hi)
	comment.Holds(path, "the value's bits, the next at the top")
	follow(c, path, func(bitVector) {
		comment.Block("Rotate the next bit to the bottom.")
		ROLL(U8(1), path)
	}, lo, hi, start)
	Store(start, Return("start"))
	Store(lo, Return("lo"))
	Store(hi, Return("hi"))
}

func countLess(c blockCounter) {
	comment.Block("Descend along the bits of a value, and add up the zero children that the path leaves aside.")
	lo, hi, path, less := Load(Param("lo"), GP64()), Load(Param("hi"), GP64()), Load(Param("path"), GP32()), GP64()
	setZero(less)
	comment.Holds(path, "the value's bits that are still to follow, the next at the top")
	comment.Holds(less, "the smaller values so far")
	descend(c, lo, hi, func() {
		comment.Block("Shift the next bit into the carry. If it is set, the zero child's values are smaller.")
		more := copyOf(hi)
		SUBQ(lo, more)
		ADDQ(less, more)
		ADDL(path, path)
		CMOVQCS(more, less)
	})
	Store(less, ReturnIndex(0))
}
