package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("search", table.Kernel{Name: "Search", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: search},
	}})
}

// A block is read as four vectors that overlap, one a plane. The fourth lane of
// each belongs to the next plane or to the counts, and is masked off.
//
//	byte  0         24        48        72        96
//	      | plane 0 | plane 1 | plane 2 | plane 3 | counts |
const (
	planeBytes      = 8 * layout.PlaneWords
	digitBlockShift = 7
)

// A searcher holds what the steps of a search share.
type searcher struct {
	bwt, codes reg.GPVirtual // codes: those of the current symbol
	flips      reg.GPVirtual
	ones, ends reg.VecVirtual
}

func search() {
	s := searcher{bwt: GP64(), codes: GP64(), flips: GP64(), ones: YMM(), ends: YMM()}
	LEAQ(digitFlips(), s.flips)
	VPCMPEQD(s.ones, s.ones, s.ones)
	VMOVDQU(laneEnds(), s.ends)
	steps, end, unfinished := AllocLocal(8), AllocLocal(8), AllocLocal(8)
	cursor, scratch := Load(Param("cursors").Base(), GP64()), Load(Param("cursors").Len(), GP64())
	IMUL3Q(U8(emit.SizeOf("layout.Cursor")), scratch, scratch)
	ADDQ(cursor, scratch)
	MOVQ(scratch, end)
	MOVQ(Load(Param("steps"), GP64()), steps)

	Label("round")
	MOVQ(U32(0), unfinished)
	Load(Param("cursors").Base(), cursor)
	JMP(LabelRef("check"))
	Label("turn")
	s.turn(cursor, unfinished)
	ADDQ(U8(emit.SizeOf("layout.Cursor")), cursor)
	Label("check")
	CMPQ(cursor, end)
	JCS(LabelRef("turn"))

	result := GP64()
	MOVQ(unfinished, result)
	TESTQ(result, result)
	JZ(LabelRef("done"))
	DECQ(steps)
	JG(LabelRef("round"))
	Label("done")
	Store(result.As8(), ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// turn takes one symbol off a cursor, and prefetches what its next turn will read.
func (s searcher) turn(cursor reg.Register, unfinished Mem) {
	field := func(name string) Mem { return emit.Field(cursor, "layout.Cursor", name) }
	left, lo, hi := GP64(), GP64(), GP64()
	MOVQ(field("Symbols.len"), left)
	DECQ(left)
	JS(LabelRef("turned"))
	MOVQ(left, field("Symbols.len"))
	MOVQ(field("BWT"), s.bwt)
	s.chooseSymbol(field("Symbols"), left, 0)
	MOVQ(field("Lo"), lo)
	MOVQ(field("Hi"), hi)

	// Both first digits come before either branch, so that their misses overlap.
	loCode, hiCode := s.firstDigit(lo), s.firstDigit(hi)
	s.finishStep(lo, loCode, "lo")
	s.finishStep(hi, hiCode, "hi")
	MOVQ(lo, field("Lo"))
	MOVQ(hi, field("Hi"))

	TESTQ(left, left)
	JZ(LabelRef("turned"))
	CMPQ(lo, hi)
	JLT(LabelRef("found"))
	MOVQ(U32(0), field("Symbols.len"))
	JMP(LabelRef("turned"))
	Label("found")
	MOVQ(U32(1), unfinished)
	s.chooseSymbol(field("Symbols"), left, -1)
	s.prefetchStep(lo)
	s.prefetchStep(hi)
	Label("turned")
}

func (s searcher) field(name string) Mem { return emit.Field(s.bwt, "layout.BWT", name) }

// chooseSymbol points s.codes at the codes of symbols[i+offset].
func (s searcher) chooseSymbol(symbols Mem, i reg.Register, offset int) {
	stride := GP64()
	MOVQ(symbols, s.codes)
	MOVBLZX(Mem{Base: s.codes, Index: i, Scale: 1, Disp: offset}, s.codes.As32())
	MOVQ(s.field("Stretches"), stride)
	INCQ(stride)
	SHLQ(U8(3), stride)
	IMULQ(stride, s.codes)
	ADDQ(s.field("Codes"), s.codes)
}

// blockOf divides i, which is below 2^31, by 192.
func blockOf(i reg.Register) reg.GPVirtual {
	block := GP64()
	MOVL(U32(0xaaaaaaab), block.As32())
	IMULQ(i, block)
	SHRQ(U8(39), block)
	return block
}

// splitPlace returns the block of digit i, and leaves its place in the block in i.
func splitPlace(i reg.Register) reg.GPVirtual {
	block, start := blockOf(i), GP64()
	IMUL3Q(U32(layout.BlockDigits), block, start)
	SUBQ(start, i)
	return block
}

func (s searcher) codeAt(block reg.Register) Mem {
	stretch := GP64()
	MOVQ(block, stretch)
	SHRQ(U8(layout.StretchShift), stretch)
	return Mem{Base: s.codes, Index: stretch, Scale: 8}
}

// address turns a block's number into its address.
func (s searcher) address(block reg.Register) {
	SHLQ(U8(digitBlockShift), block)
	ADDQ(s.field("Blocks"), block)
}

func (s searcher) prefetchStep(row reg.Register) {
	block := blockOf(row)
	PREFETCHT0(s.codeAt(block))
	s.address(block)
	PREFETCHT0(Mem{Base: block})
	PREFETCHT0(Mem{Base: block, Disp: 64})
}

// firstDigit returns the symbol's code at row, and replaces row by the rank of its first digit.
func (s searcher) firstDigit(row reg.GPVirtual) reg.GPVirtual {
	block, code := splitPlace(row), GP64()
	MOVQ(s.codeAt(block), code)
	s.rankDigit(block, code, layout.FirstShift, row)
	return code
}

// finishStep turns the rank of a first digit into a row.
func (s searcher) finishStep(rank, code reg.GPVirtual, name string) {
	run := GP64()
	MOVQ(code, run)
	SHRQ(U8(layout.RunShift), run)
	JZ(LabelRef(name + "_ranked"))
	CMPQ(run, U8(layout.RunAbsent))
	JNE(LabelRef(name + "_second"))
	XORL(rank.As32(), rank.As32())
	JMP(LabelRef(name + "_ranked"))

	Label(name + "_second")
	ADDQ(splitPlace(rank), run)
	CMPQ(run, s.field("LastBlock"))
	CMOVQHI(s.field("LastBlock"), run)
	s.rankDigit(run, code, layout.SecondShift, rank)

	Label(name + "_ranked")
	ANDL(U32(1<<31-1), code.As32())
	ADDQ(code, rank)
	CMPQ(rank, s.field("Rows"))
	CMOVQHI(s.field("Rows"), rank)
}

// rankDigit replaces place by the rank there of the digit at shift in code. It overwrites block.
func (s searcher) rankDigit(block, code reg.GPVirtual, shift uint8, place reg.GPVirtual) {
	s.address(block)
	digit, matches, plane := GP64(), YMM(), YMM()
	RORXQ(U8(shift), code, digit)
	ANDL(U8(layout.Digits-1), digit.As32())

	// A lane keeps its bits below place: all ones, shifted right by its end less place.
	VMOVQ(place, matches.AsX())
	VPBROADCASTQ(matches.AsX(), matches)
	VPSUBUSW(matches, s.ends, matches)
	VPSRLVQ(matches, s.ones, matches)
	for p := range layout.DigitBits {
		VPBROADCASTD(Mem{Base: s.flips, Index: digit, Scale: 4, Disp: 4 * layout.Digits * p}, plane)
		VPXOR(Mem{Base: block, Disp: planeBytes * p}, plane, plane)
		VPAND(plane, matches, matches)
	}

	MOVWLZX(Mem{Base: block, Index: digit, Scale: 2, Disp: 8 * layout.CountsWord}, place.As32())
	VEXTRACTI128(U8(1), matches, plane.AsX())
	VMOVQ(matches.AsX(), block)
	VPEXTRQ(U8(1), matches.AsX(), digit)
	POPCNTQ(block, block)
	POPCNTQ(digit, digit)
	ADDQ(block, place)
	VMOVQ(plane.AsX(), block)
	POPCNTQ(block, block)
	ADDQ(digit, place)
	ADDQ(block, place)
}

// digitFlips holds, by plane and digit, all ones where the digit has a zero.
func digitFlips() Mem {
	data := GLOBL("digitFlips", RODATA|NOPTR)
	for p := range layout.DigitBits {
		for digit := range layout.Digits {
			DATA(4*(p*layout.Digits+digit), U32(uint32(digit>>p&1)-1))
		}
	}
	return data
}

func laneEnds() Mem {
	data := GLOBL("laneEnds", RODATA|NOPTR)
	for lane, end := range []uint64{64, 128, 192, 0xffff} {
		DATA(8*lane, U64(end))
	}
	return data
}
