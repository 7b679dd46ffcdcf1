package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// A gatherer answers eight ranks at once, one in each lane. It gathers their counts
// and supers. Their blocks are loaded whole, and counted into one vector:
//
//	           byte 0    byte 1    ...  byte 7
//	lane 0     query 0   query 1   ...  query 7     ones in word 0 before the position
//	...
//	lane 7     query 0   query 1   ...  query 7     ones in word 7
//
// so that one sum down the columns serves all eight.
type gatherer struct {
	words, counts, supers  reg.Register
	popcount               lanePopcount
	tailStart              reg.VecVirtual
	wordEnds, offsets, low reg.VecVirtual // low is 16 ones
}

const gatherLanes = 8

// A lanePopcount returns the ones in each 64-bit lane of a vector, which it overwrites.
type lanePopcount func(reg.VecVirtual) reg.VecVirtual

func popcountByInstruction() lanePopcount {
	return func(v reg.VecVirtual) reg.VecVirtual {
		VPOPCNTQ(v, v)
		return v
	}
}

func popcountByTable() lanePopcount {
	nibbles, zero := newNibbleTable(ZMM), emit.Zero(ZMM())
	return func(v reg.VecVirtual) reg.VecVirtual {
		ones := nibbles.onesByByte(v)
		VPSADBW(zero, ones, ones)
		return ones
	}
}

func newGatherer(b bitVector, words, counts reg.Register, popcount lanePopcount) gatherer {
	splat := func(r reg.Register) reg.VecVirtual {
		v := ZMM()
		VPBROADCASTQ(r, v)
		return v
	}
	g := gatherer{
		words: words, counts: counts, supers: b.load("Supers"), popcount: popcount,
		tailStart: splat(firstPosition(b.load("Whole"))),
		wordEnds:  ZMM(), offsets: splat(copyOf(U32(layout.BlockBits - 1))), low: splat(copyOf(U32(1<<16 - 1))),
	}
	VMOVDQU64(wordEnds(), g.wordEnds)
	return g
}

// tryEight answers the queries from q on, leaves q at the last of them and jumps to done.
// It falls through if fewer are left, or one is not in a whole block.
func (g gatherer) tryEight(t bitword.Bit, dst, positions, q reg.Register, done LabelRef) {
	const notBelow = 5
	left := Load(Param("positions").Len(), GP64())
	SUBQ(q, left)
	CMPQ(left, U8(gatherLanes))
	JCS(LabelRef("singly"))
	eight, at, outside := Mem{Base: positions, Index: q, Scale: 8}, ZMM(), K()
	VMOVDQU64(eight, at)
	VPCMPUQ(U8(notBelow), g.tailStart, at, outside)
	KORTESTB(outside, outside)
	JNZ(LabelRef("singly"))
	ranks := g.onesInBlocks(eight)
	VPADDQ(g.onesBefore(at), ranks, ranks)
	if t == bitword.Zero {
		VPSUBQ(ranks, at, ranks)
	}
	VMOVDQU64(ranks, Mem{Base: dst, Index: q, Scale: 8})
	ADDQ(U8(gatherLanes-1), q)
	JMP(done)
	Label("singly")
}

// onesBefore is bitVector.onesBefore for each lane. It reads three counts too
// many, which the window after the last one covers.
func (g gatherer) onesBefore(at reg.VecVirtual) reg.VecVirtual {
	gather := func(base reg.Register, shift, size uint8) reg.VecVirtual {
		index, all, v := ZMM(), K(), emit.Zero(ZMM())
		VPSRLQ(U8(shift), at, index)
		KXNORB(all, all, all)
		VPGATHERQQ(Mem{Base: base, Index: index, Scale: size}, all, v)
		return v
	}
	ones, supers := gather(g.counts, layout.BlockShift, 2), gather(g.supers, layout.SuperShift, 8)
	VPSUBQ(supers, ones, ones)
	VPANDQ(g.low, ones, ones)
	VPADDQ(supers, ones, ones)
	return ones
}

// onesInBlocks is laneCounter.below for eight positions.
func (g gatherer) onesInBlocks(positions Mem) reg.VecVirtual {
	var columns reg.VecVirtual
	for q := range gatherLanes {
		position, excess, words := positions.Offset(8*q), ZMM(), ZMM()
		block := shiftedRight(position, layout.BlockShift)
		SHLQ(U8(layout.BlockShift-3), block)
		VPANDQ_BCST(position, g.offsets, excess)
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

// sumColumns returns in lane j the sum of byte j of every lane. Bytes of up to 64
// can be added once before they need widening.
func sumColumns(v reg.VecVirtual) reg.VecVirtual {
	upper := ZMM()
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
