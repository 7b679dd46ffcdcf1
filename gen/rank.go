package main

import (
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

func init() {
	table.Add("rank",
		singleQuery(table.Kernel{Name: "Rank1", Versions: []table.Version{
			countingVersion(tier.AVX2, newScalarCounter, singleRank(bitVector.rankFromNearerEnd)),
			countingVersion(tier.AVX512, newVectorCounter, singleRank(bitVector.rankFromStart)),
		}}),
		rankBatchKernel("Rank1Batch", bitword.One),
		rankBatchKernel("Rank0Batch", bitword.Zero),
		countingKernel("CountBlocks", countBlocks),
	)
}

// singleRank branches for the tail, where bitVector.block would use conditional moves.
// The fewer instructions a query takes, the more of a caller's queries fit in the
// reorder buffer, where their cache misses overlap.
func singleRank(inWholeBlock func(b bitVector, c blockCounter, j, i reg.Register) reg.GPVirtual) func(blockCounter) {
	return func(c blockCounter) {
		b, i := bitVectorParam(), Load(Param("i"), GP64())
		comment.Block("%s = the position. Branch off if its block is not a whole one.", i)
		j := shiftedRight(i, layout.BlockShift)
		CMPQ(j, b.field("WholeBlocks"))
		JCC(LabelRef("tail"))
		Store(inWholeBlock(b, c, j, i), ReturnIndex(0))
		c.beforeReturn()
		RET()
		Label("tail")
		comment.Block("The position is in the tail, or out of range.")
		Store(b.rank(c, i), ReturnIndex(0))
	}
}

// rankFromStart returns the ones before position i, which lies in whole block j.
func (b bitVector) rankFromStart(c blockCounter, j, i reg.Register) reg.GPVirtual {
	return b.rankIn(c, b.wholeBlock(j), j, i)
}

// rankFromNearerEnd gives the same by counting only half of the block: forwards from the block's own
// count, or backwards from the next one's. Every whole block has a next one, if only the tail.
func (b bitVector) rankFromNearerEnd(_ blockCounter, j, i reg.Register) reg.GPVirtual {
	half, sign, ones := GP64(), GP64(), GP64()
	comment.Block("%s = address of the position's half of the block. %s = 0 in the lower half, and -1 in the upper.", half, sign)
	MOVQ(i, half)
	SHRQ(U8(layout.BlockShift-1), half)
	SHLQ(U8(5), half)
	ADDQ(b.field("Words"), half)
	MOVQ(i, sign)
	SHLQ(U8(64-layout.BlockShift), sign)
	SARQ(U8(63), sign)
	SUBQ(sign, j)
	rank := b.onesBefore(j)
	comment.Block("%s = ones between the position and that end: the bits of the half that the masks leave out.", ones)
	ANDQ(U32(layout.BlockBits-1), i)
	countInHalf(ones, Mem{Base: half}, i, func(word, mask Op) { ANDNQ(word, mask, mask) })
	comment.Block("%s = the rank: add them in the lower half, and subtract them in the upper.", rank)
	SUBQ(sign, rank)
	XORQ(sign, ones)
	ADDQ(ones, rank)
	return rank
}

func rankBatchKernel(name string, t bitword.Bit) table.Kernel {
	oneByOne := func(at tier.Tier, newCounter func() blockCounter, run schedule) table.Version {
		return countingVersion(at, newCounter, func(c blockCounter) { rankBatch(c, t, run, nil) })
	}
	gathering := func(at tier.Tier, newCounter func() blockCounter, newPopcount func() vectorPopcount) table.Version {
		return table.Version{Tier: at, Variant: "Gather", Needs: tier.FastGather, Emit: func() {
			rankBatch(newCounter(), t, (*batch).prefetchFirst, newPopcount())
			VZEROUPPER()
			RET()
		}}
	}
	return table.Kernel{Name: name, Versions: []table.Version{
		oneByOne(tier.AVX2, newScalarCounter, (*batch).prefetchAhead),
		gathering(tier.AVX512BW, newScalarCounter, popcountByTable),
		oneByOne(tier.AVX512, newVectorCounter, (*batch).prefetchFirst),
		gathering(tier.AVX512, newVectorCounter, popcountByInstruction),
	}}
}

// rankBatch emits Rank1Batch or Rank0Batch. With a popcount it answers eight queries at
// a time, and one by one only those that a gatherer refuses. With nil, all go one by one.
func rankBatch(c blockCounter, t bitword.Bit, run schedule, popcount vectorPopcount) {
	b := bitVectorParam()
	dst, positions := Load(Param("dst").Base(), GP64()), Load(Param("positions").Base(), GP64())
	words, counts := b.load("Words"), b.load("Counts")
	comment.Holds(dst, "address of the ranks")
	comment.Holds(positions, "address of the positions")
	comment.Holds(words, "address of the vector's words")
	comment.Holds(counts, "address of its blocks' counts")
	var g gatherer
	if popcount != nil {
		g = newGatherer(b, words, counts, popcount)
	}
	prefetch := func(q reg.Register, _ LabelRef) {
		comment.Block("Prefetch the block and the count for query %s.", q)
		prefetchRank(words, counts, element(positions, q))
	}
	answer := func(q reg.Register, next LabelRef) {
		if popcount != nil {
			g.tryEightQueries(t, dst, positions, q, next)
		}
		comment.Block("Answer query %s, or stop at it if its position is out of range.", q)
		i := copyOf(element(positions, q))
		CMPQ(i, b.field("Len"))
		JHI(LabelRef("out_of_range"))
		rank := b.rank(c, i)
		if t == bitword.Zero {
			comment.Block("The other bits before the position are zeros.")
			SUBQ(rank, i)
			rank = i
		}
		MOVQ(rank, element(dst, q))
	}
	answered := inBatch("positions", func(queries *batch) { run(queries, prefetch, answer) })
	Label("out_of_range")
	comment.Block("Return the number of queries answered.")
	Store(answered, ReturnIndex(0))
}

func countBlocks(c blockCounter) {
	comment.Block("Write the count of each block.")
	blocks, before := pointer{Load(Param("blocks"), GP64()), "layout.BlocksToCount"}, GP64()
	counts, left, block := blocks.load("Counts"), blocks.load("Counts.len"), blocks.load("Words")
	Load(Param("before"), before)
	comment.Holds(block, "address of the next block")
	comment.Holds(counts, "address of its count")
	comment.Holds(before, "ones before it")
	comment.Holds(left, "blocks left")
	TESTQ(left, left)
	JZ(LabelRef("done"))
	emit.Align(32)
	Label("block")
	comment.Block("Store the low 16 bits of %s, and add the block's ones to it.", before)
	MOVW(before.As16(), Mem{Base: counts})
	ADDQ(c.all(block), before)
	comment.Block("Go on to the next block.")
	ADDQ(U8(2), counts)
	ADDQ(U8(blockBytes), block)
	DECQ(left)
	JNZ(LabelRef("block"))
	Label("done")
	Store(before, ReturnIndex(0))
}
