package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
)

func init() { table.Add("twobit", avx2Kernel("TwoBitRankPairs", twoBitRankPairs)) }

// A twoBit is a *layout.TwoBit in a register.
type twoBit struct{ pointer }

// block returns the address of the block of position i.
func (t twoBit) block(i Op) reg.GPVirtual {
	number, block := shiftedRight(i, layout.TwoBitBlockShift), t.load("Blocks")
	LEAQ(Mem{Base: number, Index: number, Scale: layout.TwoBitBlockWords - 1}, number)
	LEAQ(element(block, number), block)
	return block
}

// A twoBitHalf is what the ranks of one symbol share within half of a block.
type twoBitHalf struct {
	firstHalf reg.GPVirtual // -1 before the block's middle, and otherwise 0
	middle    reg.GPVirtual // the rank at the middle, less firstHalf
	others    reg.GPVirtual // a bit for each place that holds another digit
}

// read sets h for position i and the symbol whose codes are at an address. If a rank there
// would be inexact, it jumps to a label instead.
func (h twoBitHalf) read(t twoBit, codes, i reg.GPVirtual, inexact LabelRef) {
	comment.Block("Find the block and the code for position %s. %s = the count of the code's digit.", i, h.middle)
	block, code := t.block(i), shiftedRight(i, layout.TwoBitSuperblockShift)
	MOVQ(element(codes, code), code)
	SHRXQ(code, Mem{Base: block, Disp: 8 * layout.TwoBitCountsWord}, h.middle)
	MOVWLZX(h.middle.As16(), h.middle.As32())
	MOVQ(code, h.others)
	ORL(h.middle.As32(), h.others.As32())
	TESTL(U32(layout.Inexact), h.others.As32())
	JNZ(inexact)
	ADDQ(shiftedRight(code, layout.TwoBitBaseShift), h.middle)

	comment.Block("%s = -1 in the first half of the block. %s = the places in this half that hold another digit.", h.firstHalf, h.others)
	RORXQ(U8(6), i, h.firstHalf)
	ANDL(U8(1), h.firstHalf.As32())
	LEAQ(Mem{Base: h.firstHalf, Index: h.firstHalf, Scale: 2}, h.others)
	LEAQ(element(block, h.others), block)
	DECQ(h.firstHalf)
	SUBQ(h.firstHalf, h.middle)
	RORXQ(U8(layout.TwoBitDigitShift+1), code, h.others)
	RORXQ(U8(layout.TwoBitDigitShift+2), code, code)
	for plane, differs := range []reg.Register{h.others, code} {
		SARQ(U8(63), differs)
		XORQ(Mem{Base: block, Disp: 8 * plane}, differs)
	}
	ORQ(code, h.others)
}

// rank replaces position i by the rank there.
func (h twoBitHalf) rank(i reg.GPVirtual) {
	ones := GP64()
	comment.Block("Count the matches between position %s and the middle. Add them to %s, or subtract them.", i, h.middle)
	MOVQ(I32(-1), ones)
	SHLXQ(i, ones, i)
	NOTQ(i)
	XORQ(h.firstHalf, i)
	ANDNQ(i, h.others, i)
	POPCNTQ(i, i)
	XORQ(h.firstHalf, i)
	ADDQ(h.middle, i)
}

func twoBitRankPairs() {
	t, los, his := twoBit{pointer{GP64(), "layout.TwoBit"}}, GP64(), GP64()
	comment.Block("%s = address of the sequence, %s and %s = those of the two ends.", t.at, los, his)
	Load(Param("t"), t.at)
	Load(Param("los").Base(), los)
	Load(Param("his").Base(), his)
	inexact := AllocLocal(8)
	comment.Block("On the stack: a bit for each query that is left out.")
	MOVQ(U32(0), inexact)
	prefetch := func(q reg.Register, _ LabelRef) {
		for _, ends := range []reg.Register{los, his} {
			comment.Block("Prefetch the block at one end. It may lie in two cache lines.")
			block := t.block(element(ends, q))
			PREFETCHT0(Mem{Base: block})
			PREFETCHT0(Mem{Base: block, Disp: 8 * (layout.TwoBitBlockWords - 1)})
		}
	}
	answer := func(q reg.Register, next LabelRef) {
		codes := GP64()
		comment.Block("%s = address of the codes of the symbol of query %s.", codes, q)
		Load(Param("symbols").Base(), codes)
		MOVWLZX(Mem{Base: codes, Index: q, Scale: 2}, codes.As32())
		IMULQ(t.field("Stride"), codes)
		SHLQ(U8(3), codes)
		ADDQ(t.field("Codes"), codes)
		lo, half := copyOf(element(los, q)), twoBitHalf{GP64(), GP64(), GP64()}
		half.read(t, codes, lo, "inexact")
		half.rank(lo)
		comment.Block("After its first steps, a search has both ends in one half of a block.")
		hi, apart := copyOf(element(his, q)), copyOf(element(los, q))
		XORQ(hi, apart)
		CMPQ(apart, U8(64))
		JCS(LabelRef("second_end"))
		half.read(t, codes, hi, "inexact")
		Label("second_end")
		half.rank(hi)
		MOVQ(lo, element(los, q))
		MOVQ(hi, element(his, q))
		JMP(next)
		Label("inexact")
		comment.Block("Leave the query to the caller.")
		marks := copyOf(inexact)
		BTSQ(q, marks)
		MOVQ(marks, inexact)
	}
	inBatch("symbols", func(queries *batch) { queries.prefetchAhead(prefetch, answer) })
	comment.Block("Return the queries that were left out.")
	Store(copyOf(inexact), Return("inexact"))
	RET()
}
