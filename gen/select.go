package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// Select finds target bit k: the one, or the zero, that has k others before it. It reads
// three places, each found from the one before (see layout.Samples):
//
//	k × Scale ──▶ two samples ──▶ a window of 32 counts ──▶ one block

func init() {
	table.Add("select",
		singleQuery(selectKernel("Select1", bitword.One, selector.single)),
		singleQuery(selectKernel("Select0", bitword.Zero, selector.single)),
		selectKernel("Select1Batch", bitword.One, selector.batch),
		selectKernel("Select0Batch", bitword.Zero, selector.batch),
		table.Kernel{Name: "FindBlocks", Versions: []table.Version{{Tier: tier.AVX2, Emit: findBlocks}}},
	)
}

// selectSteps are the steps in which the versions differ. They are in select_steps.go.
type selectSteps struct {
	// blocksAfter returns how many blocks of the window at counts come after target
	// bit k, that is, have more than k target bits before them.
	blocksAfter func(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual
	// findWord returns the number of the word that holds target bit k of a
	// block, and turns k into the bit's number in that word.
	findWord func(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual
	// findBit returns the position in word of the one that has k ones before it.
	findBit  func(word, k reg.GPVirtual) reg.GPVirtual
	schedule schedule
}

func selectKernel(name string, t bitword.Bit, body func(selector)) table.Kernel {
	with := func(steps selectSteps) func() {
		return func() {
			s := selector{steps, t, bitVectorParam(), pointer{Load(Param("s"), GP64()), "layout.Samples"}}
			comment.Holds(s.samples.at, "address of the samples of its "+plural(t))
			body(s)
			VZEROUPPER()
			RET()
		}
	}
	return table.Kernel{Name: name, Versions: []table.Version{
		{Tier: tier.AVX2, Emit: with(selectSteps{blocksAfterAVX2, wordByBinarySearch, bitByBinarySearch, (*batch).prefetchAhead})},
		{Tier: tier.AVX2, Variant: "PDEP", Needs: tier.FastPDEP, Emit: with(selectSteps{blocksAfterAVX2, wordByBinarySearch, bitByPDEP, (*batch).prefetchAhead})},
		{Tier: tier.AVX512, Emit: with(selectSteps{blocksAfterAVX512, wordByPrefixSums, bitByPDEP, (*batch).prefetchFirst})},
	}}
}

// A selector emits one version of a select for ones or for zeros.
type selector struct {
	selectSteps
	target  bitword.Bit
	bits    bitVector
	samples pointer
}

func (s selector) single() {
	k, position := GP64(), GP64()
	comment.Holds(k, "k: how many "+plural(s.target)+" come before the bit wanted")
	comment.Block("Return -1 if k is out of range.")
	Load(Param("k"), k)
	MOVQ(I32(-1), position)
	s.jumpUnlessValid(k, "done")
	s.prefetchGuess(k)
	block := s.findBlock(s.findWindow(k), k)
	MOVQ(s.findPosition(block, k), position)
	Label("done")
	Store(position, ReturnIndex(0))
}

// prefetchGuess interpolates between the samples, and prefetches the two blocks nearest
// the guess. If the bits are evenly spread, the miss of the block then overlaps that of
// the counts.
func (s selector) prefetchGuess(k reg.Register) {
	const fractionBits = 16
	lo, gap := GP64(), GP64()
	sample, fraction := s.sample(k)
	comment.Block("Interpolate between the two samples, and prefetch the two blocks nearest that guess.")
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

// batch takes all the queries through each step, with a prefetch before it. Between the
// steps findBlock and findPosition, a query's place in dst holds the first position of
// its block plus its k within that block.
func (s selector) batch() {
	dst, ks := Load(Param("dst").Base(), GP64()), Load(Param("ks").Base(), GP64())
	comment.Holds(ks, "address of the queries: for each, k, the number of "+plural(s.target)+" before the bit wanted")
	comment.Holds(dst, "address of the results")
	prefetchSample := func(q reg.Register, _ LabelRef) {
		comment.Block("Prefetch the sample for query %s.", q)
		sample, _ := s.sample(element(ks, q))
		PREFETCHT0(sample)
	}
	prefetchWindow := func(q reg.Register, skip LabelRef) {
		comment.Block("Prefetch the window of counts for query %s, unless its k is out of range.", q)
		k, first := copyOf(element(ks, q)), GP64()
		s.jumpUnlessValid(k, skip)
		sample, _ := s.sample(k)
		MOVL(sample, first.As32())
		window := Mem{Base: s.bits.load("Counts"), Index: first, Scale: 2}
		PREFETCHT0(window)
		PREFETCHT0(window.Offset(2*layout.Window - 1))
	}
	findBlock := func(q reg.Register, skip LabelRef) {
		k := GP64()
		comment.Block("Find the block for query %s. %s = its k; the result is -1 if that is out of range.", q, k)
		MOVQ(element(ks, q), k)
		MOVQ(I32(-1), element(dst, q))
		s.jumpUnlessValid(k, skip)
		block := s.findBlock(s.findWindow(k), k)
		comment.Block("Keep both for the next loop, in the place of the result: 512 × %s + %s.", block, k)
		ADDQ(firstPosition(block), k)
		MOVQ(k, element(dst, q))
	}
	prefetchBlock := func(q reg.Register, _ LabelRef) {
		comment.Block("Prefetch the block for query %s.", q)
		PREFETCHT0(Mem{Base: s.bits.load("Words"), Index: shiftedRight(element(dst, q), 3), Scale: 1})
	}
	findPosition := func(q reg.Register, skip LabelRef) {
		comment.Block("Take up the block and the k in it that were kept for query %s, unless the result is -1.", q)
		k := copyOf(element(dst, q))
		TESTQ(k, k)
		JS(skip)
		block := shiftedRight(k, layout.BlockShift)
		ANDL(U32(layout.BlockBits-1), k.As32())
		MOVQ(s.findPosition(block, k), element(dst, q))
	}
	inBatch("ks", func(queries *batch) {
		queries.each(prefetchSample)
		s.schedule(queries, prefetchWindow, findBlock)
		s.schedule(queries, prefetchBlock, findPosition)
	})
}

func findBlocks() {
	b, first := bitVectorParam(), GP64()
	ks, n := sliceParam("ks")
	done := GP64()
	Load(Param("first"), first)
	setZero(done)
	comment.Block("%s = address of ks, %s = their number, %s = how many are replaced by their blocks", ks, n, done)
	comment.Holds(first, "the first block of the window: the last block found")
	loop := func(t bitword.Bit, label string) {
		k, last := GP64(), GP64()
		Label(label)
		comment.Block("%s = the next k, counted in "+plural(t)+"; %s = the window's last block.", k, last)
		CMPQ(done, n)
		JEQ(LabelRef("done"))
		MOVL(Mem{Base: ks, Index: done, Scale: 4}, k.As32())
		LEAQ(Mem{Base: first, Disp: layout.Window - 1}, last)
		MOVQ(selector{selectSteps: selectSteps{blocksAfter: blocksAfterAVX2}, target: t, bits: b}.findBlock(first, k), first)
		comment.Block("Stop at the window's last block, since the bit may lie after it. Otherwise store the block.")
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

// jumpUnlessValid jumps unless the vector has a target bit k.
func (s selector) jumpUnlessValid(k reg.Register, invalid LabelRef) {
	CMPQ(k, s.bits.total(s.target))
	JCC(invalid)
}

// sample addresses the sample at or before target bit k. The fraction, out of
// 2^64, says how far k is on the way to the next.
func (s selector) sample(k Op) (sample Mem, fraction reg.Register) {
	j, fraction := GP64(), GP64()
	comment.Block("%s = index of the sample before the bit: the high word of k × the scale.", j)
	MOVQ(k, reg.RDX)
	MULXQ(s.samples.field("Scale"), fraction, j)
	return Mem{Base: s.samples.load("Blocks"), Index: j, Scale: 4}, fraction
}

// findWindow returns the first of Window blocks, one of which holds target bit k. The
// blocks between two samples mostly fit in a window; a binary search narrows the others.
func (s selector) findWindow(k reg.GPVirtual) reg.GPVirtual {
	lo, hi, mid := GP64(), GP64(), GP64()
	sample, _ := s.sample(k)
	comment.Block("The bit is in one of the blocks from %s to %s. Mostly they fit in one window.", lo, hi)
	MOVL(sample, lo.As32())
	MOVL(sample.Offset(4), hi.As32())
	clampTo(lo, s.bits.field("WholeBlocks"))
	LEAQ(Mem{Base: lo, Disp: layout.Window}, mid)
	CMPQ(hi, mid)
	JCS(LabelRef("fits"))
	clampTo(hi, s.bits.field("WholeBlocks"))
	Label("halve")
	comment.Block("Binary search until they do. %s = the middle block.", mid)
	LEAQ(Mem{Base: lo, Index: hi, Scale: 1, Disp: 1}, mid)
	SHRQ(U8(1), mid)
	before := s.bits.onesBefore(copyOf(mid))
	s.onesToTargets(mid, before)
	comment.Block("Keep the half that holds the bit.")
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

// onesToTargets turns the number of ones in so many blocks into that of the target bits.
func (s selector) onesToTargets(blocks, ones reg.Register) {
	if s.target == bitword.Zero {
		comment.Block("%s = the zeros before it.", ones)
		NEGQ(ones)
		ADDQ(firstPosition(blocks), ones)
	}
}

// findBlock returns the block of the window that holds target bit k, and turns k
// into the bit's number in that block.
func (s selector) findBlock(first, k reg.GPVirtual) reg.GPVirtual {
	comment.Block("Compare k with the counts of the window that starts at block %s.", first)
	counts, block, before := s.bits.load("Counts"), GP64(), GP64()
	relative := k
	if s.target == bitword.Zero {
		relative = copyOf(k)
		SUBQ(firstPosition(first), relative)
	}
	after := s.blocksAfter(s.target, Mem{Base: counts, Index: first, Scale: 2}, relative)
	comment.Block("%s = the block that holds the bit, %s = k within that block.", block, k)
	LEAQ(Mem{Base: first, Disp: layout.Window - 1}, block)
	SUBQ(after, block)
	clampTo(block, s.bits.field("WholeBlocks"))
	MOVWLZX(Mem{Base: counts, Index: block, Scale: 2}, before.As32())
	// The result is below 512, so it can be computed modulo 512. The bits before a block
	// are then 0, and so its zeros before are minus its ones before.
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
	comment.Block("Load word %s, with the "+plural(s.target)+" as set bits, and turn %s into its position.", w, j)
	word := copyOf(element(block, w))
	if s.target == bitword.Zero {
		NOTQ(word)
	}
	LEAQ(Mem{Base: w, Index: j, Scale: layout.BlockWords}, j)
	SHLQ(U8(6), j)
	bit := s.findBit(word, k)
	comment.Block("%s = the bit's position, kept inside the vector even if that is damaged.", j)
	ADDQ(bit, j)
	last := s.bits.load("Len")
	DECQ(last)
	clampTo(j, last)
	return j
}
