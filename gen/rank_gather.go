package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// A gatherer answers eight rank queries at once, one in each 64-bit lane. It gathers
// the counts of their blocks and superblocks. Each block is loaded whole, and the ones
// that its words have before the position go into one byte of each lane:
//
//	                 byte 0    byte 1    ...  byte 7
//	lane 0: word 0   query 0   query 1   ...  query 7
//	...
//	lane 7: word 7   query 0   query 1   ...  query 7
//
// So one sum down the columns serves all eight queries.
type gatherer struct {
	words, counts, supers reg.Register // addresses of the vector's arrays
	popcount              vectorPopcount
	tailStart             reg.VecVirtual // the first position that is not in a whole block
	wordEnds              reg.VecVirtual
	offsetMask, countMask reg.VecVirtual // for a position's offset in its block, and for a 16-bit count
}

const gatherLanes = 8

// A vectorPopcount returns the ones in each 64-bit lane of a vector, which it overwrites.
type vectorPopcount func(reg.VecVirtual) reg.VecVirtual

func popcountByInstruction() vectorPopcount {
	return func(v reg.VecVirtual) reg.VecVirtual {
		VPOPCNTQ(v, v)
		return v
	}
}

func popcountByTable() vectorPopcount {
	nibbles, zero := newNibbleTable(ZMM), emit.Zero(ZMM())
	comment.Holds(zero, "zero, for summing bytes")
	return func(v reg.VecVirtual) reg.VecVirtual {
		ones := nibbles.onesByByte(v)
		VPSADBW(zero, ones, ones)
		return ones
	}
}

func newGatherer(b bitVector, words, counts reg.Register, popcount vectorPopcount) gatherer {
	comment.Block("Set up the constants for gathering.")
	g := gatherer{
		words: words, counts: counts, supers: b.load("SuperblockCounts"), popcount: popcount,
		tailStart: emit.Broadcast64(firstPosition(b.load("WholeBlocks"))),
		wordEnds:  ZMM(), offsetMask: emit.Broadcast64(copyOf(U32(layout.BlockBits - 1))), countMask: emit.Broadcast64(copyOf(U32(1<<16 - 1))),
	}
	VMOVDQU64(wordEnds(), g.wordEnds)
	comment.Holds(g.supers, "address of the superblocks' counts")
	comment.Holds(g.tailStart, "the first position after the whole blocks, in every lane")
	comment.Holds(g.wordEnds, "the position after each word of a block")
	comment.Holds(g.offsetMask, "mask of a position's offset in its block")
	comment.Holds(g.countMask, "mask of a 16-bit count")
	return g
}

// tryEightQueries answers the eight queries from q on, leaves q at the last of them and
// jumps to done. It falls through if fewer are left, or if one is not in a whole block.
func (g gatherer) tryEightQueries(t bitword.Bit, dst, positions, q reg.Register, done LabelRef) {
	const notBelow = 5 // a predicate of VPCMPUQ
	comment.Block("Take eight queries from %s on, if so many are left and all are in whole blocks.", q)
	left := Load(Param("positions").Len(), GP64())
	SUBQ(q, left)
	CMPQ(left, U8(gatherLanes))
	JCS(LabelRef("one_by_one"))
	eight, at, outside := element(positions, q), ZMM(), K()
	VMOVDQU64(eight, at)
	VPCMPUQ(U8(notBelow), g.tailStart, at, outside)
	KORTESTB(outside, outside)
	JNZ(LabelRef("one_by_one"))
	ranks := g.onesInBlocks(eight)
	before := g.onesBefore(at)
	comment.Block("%s = the eight ranks. Store them.", ranks)
	VPADDQ(before, ranks, ranks)
	if t == bitword.Zero {
		VPSUBQ(ranks, at, ranks)
	}
	VMOVDQU64(ranks, element(dst, q))
	ADDQ(U8(gatherLanes-1), q)
	JMP(done)
	Label("one_by_one")
}

// onesBefore is bitVector.onesBefore for the position in each lane. A gather reads 64
// bits, so three counts too many: the padding at the end of Counts makes that safe.
func (g gatherer) onesBefore(at reg.VecVirtual) reg.VecVirtual {
	gather := func(base reg.Register, shift, size uint8) reg.VecVirtual {
		index, all, v := ZMM(), K(), emit.Zero(ZMM())
		VPSRLQ(U8(shift), at, index)
		KXNORB(all, all, all)
		VPGATHERQQ(Mem{Base: base, Index: index, Scale: size}, all, v)
		return v
	}
	comment.Block("Gather the counts of the blocks and superblocks of the positions in %s, and combine them.", at)
	ones, supers := gather(g.counts, layout.BlockShift, 2), gather(g.supers, layout.SuperblockShift, 8)
	VPSUBQ(supers, ones, ones)
	VPANDQ(g.countMask, ones, ones)
	VPADDQ(supers, ones, ones)
	return ones
}

// onesInBlocks is vectorCounter.below for eight positions.
func (g gatherer) onesInBlocks(positions Mem) reg.VecVirtual {
	var columns reg.VecVirtual
	for q := range gatherLanes {
		position, excess, words := positions.Offset(8*q), ZMM(), ZMM()
		comment.Block(fmt.Sprintf("Query %d of the eight: %%s = its block, without the bits from its position on.", q), words)
		block := shiftedRight(position, layout.BlockShift)
		SHLQ(U8(layout.BlockShift-3), block)
		VPANDQ_BCST(position, g.offsetMask, excess)
		VPSUBUSW(excess, g.wordEnds, excess)
		VMOVDQU64(Mem{Base: g.words, Index: block, Scale: 1}, words)
		VPSLLVQ(excess, words, words)
		if ones := g.popcount(words); q == 0 {
			columns = ones
		} else {
			VPSLLQ(U8(8*q), ones, ones)
			VPORQ(ones, columns, columns)
		}
	}
	return sumColumns(columns)
}

// sumColumns returns in lane j the sum of byte j of every lane. The bytes are at most 64,
// so the first addition cannot overflow, and they are widened only after it.
func sumColumns(v reg.VecVirtual) reg.VecVirtual {
	upper := ZMM()
	comment.Block("Byte j of each lane of %s counts one word for query j. Sum them into lane j.", v)
	VEXTRACTI64X4(U8(1), v, upper.AsY())
	VPADDB(upper.AsY(), v.AsY(), v.AsY())
	VPMOVZXBW(v.AsY(), v)
	VEXTRACTI64X4(U8(1), v, upper.AsY())
	VPADDW(upper.AsY(), v.AsY(), v.AsY())
	VEXTRACTI32X4(U8(1), v.AsY(), upper.AsX())
	VPADDW(upper.AsX(), v.AsX(), v.AsX())
	VPMOVZXWQ(v.AsX(), v)
	return v
}
