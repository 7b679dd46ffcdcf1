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

// Select reads three places, each found from the one before:
//
//	k × Scale ──▶ two samples ──▶ a window of 32 counts ──▶ one block

func init() {
	table.Add("select",
		brief(selectKernel("Select1", bitword.One, selector.one)),
		brief(selectKernel("Select0", bitword.Zero, selector.one)),
		selectKernel("Select1Batch", bitword.One, selector.batch),
		selectKernel("Select0Batch", bitword.Zero, selector.batch),
		table.Kernel{Name: "FindBlocks", Versions: []table.Version{{Tier: tier.AVX2, Emit: findBlocks}}},
	)
}

// selectSteps are what the versions differ in.
type selectSteps struct {
	// beyond returns how many blocks of the window at counts have more than k
	// target bits before them.
	beyond func(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual
	// findWord returns the number of the word that holds target bit k of a
	// block, and turns k into the bit's number in that word.
	findWord func(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual
	// findBit returns the position of one number k in word.
	findBit  func(word, k reg.GPVirtual) reg.GPVirtual
	schedule schedule
}

func selectKernel(name string, t bitword.Bit, body func(selector)) table.Kernel {
	with := func(steps selectSteps) func() {
		return func() {
			body(selector{steps, t, bitVector{Load(Param("b"), GP64())}, Load(Param("s"), GP64())})
			VZEROUPPER()
			RET()
		}
	}
	return table.Kernel{Name: name, Versions: []table.Version{
		{Tier: tier.AVX2, Emit: with(selectSteps{beyondByHalves, wordByHalving, bitByHalving, (*batch).overlapped})},
		{Tier: tier.AVX2, Variant: "PDEP", Needs: tier.FastPDEP, Emit: with(selectSteps{beyondByHalves, wordByHalving, bitByDeposit, (*batch).overlapped})},
		{Tier: tier.AVX512, Emit: with(selectSteps{beyondAtOnce, wordByLanes, bitByDeposit, (*batch).apart})},
	}}
}

type selector struct {
	selectSteps
	target  bitword.Bit
	bits    bitVector
	samples reg.Register
}

func (s selector) one() {
	k, position := GP64(), GP64()
	Load(Param("k"), k)
	MOVQ(I32(-1), position)
	s.jumpUnlessValid(k, "done")
	s.prefetchGuess(k)
	block := s.findBlock(s.findWindow(k), k)
	MOVQ(s.findPosition(block, k), position)
	Label("done")
	Store(position, ReturnIndex(0))
}

// prefetchGuess interpolates between the samples, and prefetches the two blocks
// nearest the guess. On even bits their miss then overlaps that of the counts.
func (s selector) prefetchGuess(k reg.Register) {
	const fractionBits = 16
	lo, gap := GP64(), GP64()
	sample, fraction := s.sample(k)
	MOVL(sample, lo.As32())
	MOVL(sample.Offset(4), gap.As32())
	SUBQ(lo, gap)
	SHRQ(U8(64-fractionBits), fraction)
	IMULQ(fraction, gap)
	SHRQ(U8(fractionBits-(layout.BlockShift-3)), gap)
	SHLQ(U8(layout.BlockShift-3), lo)
	ADDQ(s.bits.field("Words"), lo)
	PREFETCHT0(Mem{Base: lo, Index: gap, Scale: 1})
	PREFETCHT0(Mem{Base: lo, Index: gap, Scale: 1, Disp: blockBytes})
}

// From findBlock to findPosition, dst holds the block's first position plus the bit's number in the block.
func (s selector) batch() {
	dst, ks := Load(Param("dst").Base(), GP64()), Load(Param("ks").Base(), GP64())
	prefetchSample := func(q reg.Register, _ LabelRef) {
		sample, _ := s.sample(Mem{Base: ks, Index: q, Scale: 8})
		PREFETCHT0(sample)
	}
	prefetchWindow := func(q reg.Register, skip LabelRef) {
		k, first := copyOf(Mem{Base: ks, Index: q, Scale: 8}), GP64()
		s.jumpUnlessValid(k, skip)
		sample, _ := s.sample(k)
		MOVL(sample, first.As32())
		window := Mem{Base: s.bits.load("Counts"), Index: first, Scale: 2}
		PREFETCHT0(window)
		PREFETCHT0(window.Offset(2*layout.Window - 1))
	}
	findBlock := func(q reg.Register, skip LabelRef) {
		k := copyOf(Mem{Base: ks, Index: q, Scale: 8})
		MOVQ(I32(-1), Mem{Base: dst, Index: q, Scale: 8})
		s.jumpUnlessValid(k, skip)
		block := s.findBlock(s.findWindow(k), k)
		ADDQ(firstPosition(block), k)
		MOVQ(k, Mem{Base: dst, Index: q, Scale: 8})
	}
	prefetchBlock := func(q reg.Register, _ LabelRef) {
		PREFETCHT0(Mem{Base: s.bits.load("Words"), Index: shiftedRight(Mem{Base: dst, Index: q, Scale: 8}, 3), Scale: 1})
	}
	findPosition := func(q reg.Register, skip LabelRef) {
		k := copyOf(Mem{Base: dst, Index: q, Scale: 8})
		TESTQ(k, k)
		JS(skip)
		block := shiftedRight(k, layout.BlockShift)
		ANDL(U32(layout.BlockBits-1), k.As32())
		MOVQ(s.findPosition(block, k), Mem{Base: dst, Index: q, Scale: 8})
	}
	inBatch("ks", func(queries *batch) {
		queries.each(prefetchSample)
		s.schedule(queries, prefetchWindow, findBlock)
		s.schedule(queries, prefetchBlock, findPosition)
	})
}

func findBlocks() {
	b, first := bitVector{Load(Param("b"), GP64())}, GP64()
	ks, n, done := Load(Param("ks").Base(), GP64()), Load(Param("ks").Len(), GP64()), GP64()
	Load(Param("first"), first)
	XORL(done.As32(), done.As32())
	loop := func(t bitword.Bit, label string) {
		k, last := GP64(), GP64()
		Label(label)
		CMPQ(done, n)
		JEQ(LabelRef("done"))
		MOVL(Mem{Base: ks, Index: done, Scale: 4}, k.As32())
		LEAQ(Mem{Base: first, Disp: layout.Window - 1}, last)
		MOVQ(selector{selectSteps: selectSteps{beyond: beyondByHalves}, target: t, bits: b}.findBlock(first, k), first)
		CMPQ(first, last)
		JEQ(LabelRef("done"))
		MOVL(first.As32(), Mem{Base: ks, Index: done, Scale: 4})
		INCQ(done)
		JMP(LabelRef(label))
	}
	CMPQ(Load(Param("target"), GP64()), U8(bitword.One))
	JNE(LabelRef("zeros"))
	loop(bitword.One, "ones")
	loop(bitword.Zero, "zeros")
	Label("done")
	Store(done, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func (s selector) jumpUnlessValid(k reg.Register, invalid LabelRef) {
	CMPQ(k, s.bits.total(s.target))
	JCC(invalid)
}

// sample addresses the sample at or before target bit k. The fraction, out of
// 2^64, says how far k is on the way to the next.
func (s selector) sample(k Op) (sample Mem, fraction reg.Register) {
	j, fraction := GP64(), GP64()
	MOVQ(k, reg.RDX)
	MULXQ(emit.Field(s.samples, "layout.Samples", "Scale"), fraction, j)
	return Mem{Base: copyOf(emit.Field(s.samples, "layout.Samples", "Blocks")), Index: j, Scale: 4}, fraction
}

// findWindow returns the first of Window blocks, one of which holds target bit k.
// It halves the range between two samples until it fits, which it mostly does at once.
func (s selector) findWindow(k reg.GPVirtual) reg.GPVirtual {
	lo, hi, mid := GP64(), GP64(), GP64()
	sample, _ := s.sample(k)
	MOVL(sample, lo.As32())
	MOVL(sample.Offset(4), hi.As32())
	clampTo(lo, s.bits.field("Whole"))
	LEAQ(Mem{Base: lo, Disp: layout.Window}, mid)
	CMPQ(hi, mid)
	JCS(LabelRef("fits"))
	clampTo(hi, s.bits.field("Whole"))
	Label("halve")
	LEAQ(Mem{Base: lo, Index: hi, Scale: 1, Disp: 1}, mid)
	SHRQ(U8(1), mid)
	before := s.bits.onesBefore(copyOf(mid))
	s.among(mid, before)
	CMPQ(k, before)
	CMOVQCC(mid, lo)
	LEAQ(Mem{Base: mid, Disp: -1}, mid)
	CMOVQCS(mid, hi)
	LEAQ(Mem{Base: lo, Disp: layout.Window}, mid)
	CMPQ(hi, mid)
	JGE(LabelRef("halve"))
	Label("fits")
	return lo
}

// among turns the ones in so many blocks into the target bits in them.
func (s selector) among(blocks, ones reg.Register) {
	if s.target == bitword.Zero {
		NEGQ(ones)
		ADDQ(firstPosition(blocks), ones)
	}
}

func firstPosition(block reg.Register) reg.GPVirtual {
	position := copyOf(block)
	SHLQ(U8(layout.BlockShift), position)
	return position
}

// findBlock returns the block of the window that holds target bit k, and turns k
// into the bit's number in that block.
func (s selector) findBlock(first, k reg.GPVirtual) reg.GPVirtual {
	counts, block, before := s.bits.load("Counts"), GP64(), GP64()
	relative := k
	if s.target == bitword.Zero {
		relative = copyOf(k)
		SUBQ(firstPosition(first), relative)
	}
	beyond := s.beyond(s.target, Mem{Base: counts, Index: first, Scale: 2}, relative)
	LEAQ(Mem{Base: first, Disp: layout.Window - 1}, block)
	SUBQ(beyond, block)
	clampTo(block, s.bits.field("Whole"))
	MOVWLZX(Mem{Base: counts, Index: block, Scale: 2}, before.As32())
	// Modulo 512, the zeros before a block are minus the ones.
	if s.target == bitword.Zero {
		ADDQ(before, k)
	} else {
		SUBQ(before, k)
	}
	ANDL(U32(layout.BlockBits-1), k.As32())
	return block
}

// findPosition returns the position of target bit k of block j.
func (s selector) findPosition(j, k reg.GPVirtual) reg.GPVirtual {
	block := s.bits.block(j)
	w := s.findWord(s.target, block, k)
	word := copyOf(Mem{Base: block, Index: w, Scale: 8})
	if s.target == bitword.Zero {
		NOTQ(word)
	}
	LEAQ(Mem{Base: w, Index: j, Scale: layout.BlockWords}, j)
	SHLQ(U8(6), j)
	ADDQ(s.findBit(word, k), j)
	last := s.bits.load("Len")
	DECQ(last)
	clampTo(j, last)
	return j
}
