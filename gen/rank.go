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

func init() {
	table.Add("rank",
		brief(countingKernel("Rank1", rankOne)),
		rankBatchKernel("Rank1Batch", bitword.One),
		rankBatchKernel("Rank0Batch", bitword.Zero),
		countingKernel("CountBlocks", countBlocks),
	)
}

// rankOne branches around the tail. The fewer instructions a query takes, the more
// of a caller's queries fit in the core's window, where their misses overlap.
func rankOne(c blockCounter) {
	b, i := bitVector{Load(Param("b"), GP64())}, Load(Param("i"), GP64())
	j := shiftedRight(i, layout.BlockShift)
	CMPQ(j, b.field("Whole"))
	JCC(LabelRef("tail"))
	Store(b.rankIn(c, b.wholeBlock(j), j, i), ReturnIndex(0))
	c.leave()
	RET()
	Label("tail")
	Store(b.rank(c, i), ReturnIndex(0))
}

func rankBatchKernel(name string, t bitword.Bit) table.Kernel {
	singly := func(at tier.Tier, newCounter func() blockCounter, run schedule) table.Version {
		return countingVersion(at, newCounter, func(c blockCounter) { rankBatch(c, t, run, nil) })
	}
	gathering := func(at tier.Tier, newCounter func() blockCounter, newPopcount func() lanePopcount) table.Version {
		return table.Version{Tier: at, Variant: "Gather", Needs: tier.FastGather, Emit: func() {
			rankBatch(newCounter(), t, (*batch).apart, newPopcount())
			VZEROUPPER()
			RET()
		}}
	}
	return table.Kernel{Name: name, Versions: []table.Version{
		singly(tier.AVX2, newWordCounter, (*batch).overlapped),
		gathering(tier.AVX512BW, newWordCounter, popcountByTable),
		singly(tier.AVX512, newLaneCounter, (*batch).apart),
		gathering(tier.AVX512, newLaneCounter, popcountByInstruction),
	}}
}

// rankBatch gathers if it is given a popcount, and then answers singly only what a gatherer cannot.
func rankBatch(c blockCounter, t bitword.Bit, run schedule, popcount lanePopcount) {
	b := bitVector{Load(Param("b"), GP64())}
	dst, positions := Load(Param("dst").Base(), GP64()), Load(Param("positions").Base(), GP64())
	words, counts := b.load("Words"), b.load("Counts")
	var g gatherer
	if popcount != nil {
		g = newGatherer(b, words, counts, popcount)
	}
	prefetch := func(q reg.Register, _ LabelRef) {
		prefetchRank(words, counts, Mem{Base: positions, Index: q, Scale: 8})
	}
	answer := func(q reg.Register, next LabelRef) {
		if popcount != nil {
			g.tryEight(t, dst, positions, q, next)
		}
		i := copyOf(Mem{Base: positions, Index: q, Scale: 8})
		CMPQ(i, b.field("Len"))
		JHI(LabelRef("out_of_range"))
		rank := b.rank(c, i)
		if t == bitword.Zero {
			SUBQ(rank, i)
			rank = i
		}
		MOVQ(rank, Mem{Base: dst, Index: q, Scale: 8})
	}
	answered := inBatch("positions", func(queries *batch) { run(queries, prefetch, answer) })
	Label("out_of_range")
	Store(answered, ReturnIndex(0))
}

func countBlocks(c blockCounter) {
	run, before := Load(Param("run"), GP64()), GP64()
	field := func(name string) reg.GPVirtual { return copyOf(emit.Field(run, "layout.Blocks", name)) }
	counts, left, block := field("Counts"), field("Counts.len"), field("Words")
	Load(Param("before"), before)
	TESTQ(left, left)
	JZ(LabelRef("done"))
	emit.Align(32)
	Label("block")
	MOVW(before.As16(), Mem{Base: counts})
	ADDQ(c.all(block), before)
	ADDQ(U8(2), counts)
	ADDQ(U8(blockBytes), block)
	DECQ(left)
	JNZ(LabelRef("block"))
	Label("done")
	Store(before, ReturnIndex(0))
}
