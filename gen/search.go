package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("search", avx2Kernel("Search", search), singleQuery(avx2Kernel("BackwardStepPair", backwardStepPair)),
		avx2Kernel("BackwardStepPairs", backwardStepPairs))
}

// avx2Kernel returns a kernel with one version, which all higher tiers use too.
func avx2Kernel(name string, emit func()) table.Kernel {
	return table.Kernel{Name: name, Versions: []table.Version{{Tier: tier.AVX2, Emit: emit}}}
}

// Search is backward search in an FM-index: each step maps both ends of an interval
// to C[symbol] + rank(symbol, end), the LF mapping. layout.BWT describes the digits, blocks and codes that it reads.
//
// A block is read as four overlapping vectors, one for each bit plane. The fourth lane
// of each belongs to the next plane or to the counts, and is masked off.
//
//	byte  0         24        48        72        96
//	      | plane 0 | plane 1 | plane 2 | plane 3 | counts |
const (
	planeBytes      = 8 * layout.PlaneWords
	digitBlockShift = 7 // a block has 128 bytes
)

// A searcher holds what the steps of a search share.
type searcher struct {
	bwt        pointer        // of the current cursor
	codes      reg.GPVirtual  // address of the current symbol's codes, one for each superblock
	flips      reg.GPVirtual  // address of digitFlips
	ones, ends reg.VecVirtual // all ones, and planeWordEnds
}

func newSearcher() searcher {
	s := searcher{bwt: pointer{GP64(), "layout.BWT"}, codes: GP64(), flips: GP64(), ones: YMM(), ends: YMM()}
	comment.Holds(s.flips, "address of digitFlips")
	comment.Holds(s.ones, "all ones")
	comment.Holds(s.ends, "the offset after each word of a bit plane")
	LEAQ(digitFlips(), s.flips)
	VPCMPEQD(s.ones, s.ones, s.ones)
	VMOVDQU(planeWordEnds(), s.ends)
	return s
}

func backwardStepPair() {
	s, lo, hi := newSearcher(), GP64(), GP64()
	comment.Block("%s = address of the BWT, [%s, %s) = the interval, %s = address of the symbol's codes.", s.bwt.at, lo, hi, s.codes)
	Load(Param("b"), s.bwt.at)
	Load(Param("i"), lo)
	Load(Param("j"), hi)
	Load(Param("symbol"), s.codes)
	s.toCodes()
	s.prefetchNextStep(lo)
	s.stepBothEnds(lo, hi)
	Store(lo, Return("lo"))
	Store(hi, Return("hi"))
	VZEROUPPER()
	RET()
}

func backwardStepPairs() {
	s := newSearcher()
	comment.Holds(s.bwt.at, "address of the BWT")
	Load(Param("b"), s.bwt.at)
	// The slices stay in their parameters, to leave registers for the step.
	end := func(name string, q reg.Register) Mem { return element(Load(Param(name).Base(), GP64()), q) }
	begin := func(q reg.Register) (lo, hi reg.GPVirtual) {
		comment.Block("%s = address of the codes of the symbol of query %s. Load its two rows.", s.codes, q)
		Load(Param("symbols").Base(), s.codes)
		MOVWLZX(Mem{Base: s.codes, Index: q, Scale: 2}, s.codes.As32())
		s.toCodes()
		return copyOf(end("los", q)), copyOf(end("his", q))
	}
	prefetch := func(q reg.Register, _ LabelRef) {
		lo, hi := begin(q)
		s.prefetchLF(lo)
		s.prefetchLF(hi)
	}
	step := func(q reg.Register, _ LabelRef) {
		lo, hi := begin(q)
		s.stepBothEnds(lo, hi)
		MOVQ(lo, end("los", q))
		MOVQ(hi, end("his", q))
	}
	inBatch("symbols", func(queries *batch) { queries.prefetchAhead(prefetch, step) })
	VZEROUPPER()
	RET()
}

func search() {
	s := newSearcher()
	steps, end, unfinished := AllocLocal(8), AllocLocal(8), AllocLocal(8)
	comment.Block("On the stack: the steps left at 0(SP), the end of the cursors at 8(SP), and at 16(SP) whether any is unfinished.")
	first, scratch := sliceParam("cursors")
	cursor := pointer{first, "layout.Cursor"}
	IMUL3Q(U8(emit.SizeOf(cursor.typeName)), scratch, scratch)
	ADDQ(cursor.at, scratch)
	MOVQ(scratch, end)
	MOVQ(Load(Param("steps"), GP64()), steps)

	Label("round")
	comment.Block("One round gives each cursor one step. %s = address of the cursor.", cursor.at)
	MOVQ(U32(0), unfinished)
	Load(Param("cursors").Base(), cursor.at)
	forEach("cursor", cursor, end, func() { s.step(cursor, unfinished) })

	comment.Block("Go round again while a cursor is unfinished and steps are left.")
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

// step takes one backward step on the last symbol of a cursor, and prefetches for its next step.
func (s searcher) step(cursor pointer, unfinished Mem) {
	left, lo, hi := GP64(), GP64(), GP64()
	comment.Block("Take the cursor's last symbol, if it has one. %s = symbols left.", left)
	MOVQ(cursor.field("Symbols.len"), left)
	DECQ(left)
	JS(LabelRef("stepped"))
	MOVQ(left, cursor.field("Symbols.len"))
	CMPQ(cursor.field("Compressed"), U8(0))
	JEQ(LabelRef("plain"))
	stepCompressed(cursor, unfinished, "stepped")
	Label("plain")
	comment.Block("A step in a plain BWT, at %s.", s.bwt.at)
	MOVQ(cursor.field("BWT"), s.bwt.at)
	s.findCodes(cursor.field("Symbols"), left, 0)
	comment.Block("[%s, %s) = the cursor's interval.", lo, hi)
	MOVQ(cursor.field("Lo"), lo)
	MOVQ(cursor.field("Hi"), hi)
	s.stepBothEnds(lo, hi)
	comment.Block("Store the new interval. If it is empty, drop the symbols that are left.")
	MOVQ(lo, cursor.field("Lo"))
	MOVQ(hi, cursor.field("Hi"))
	TESTQ(left, left)
	JZ(LabelRef("stepped"))
	CMPQ(lo, hi)
	JLT(LabelRef("unfinished"))
	MOVQ(U32(0), cursor.field("Symbols.len"))
	JMP(LabelRef("stepped"))

	Label("unfinished")
	comment.Block("The cursor has another step to take: prefetch for it.")
	MOVQ(U32(1), unfinished)
	s.findCodes(cursor.field("Symbols"), left, -1)
	s.prefetchLF(lo)
	s.prefetchLF(hi)
	Label("stepped")
}

// stepBothEnds replaces lo and hi by the rows to which the current symbol leads them.
func (s searcher) stepBothEnds(lo, hi reg.GPVirtual) {
	// Both first digits come before either branch, so that their cache misses overlap.
	loCode, hiCode := s.rankFirstDigit(lo), s.rankFirstDigit(hi)
	s.finishLF(lo, loCode, "lo")
	s.finishLF(hi, hiCode, "hi")
}

// findCodes points s.codes at the codes of symbols[i+offset].
func (s searcher) findCodes(symbols Mem, i reg.Register, offset int) {
	comment.Block("%s = address of the symbol's codes, one for each superblock.", s.codes)
	MOVQ(symbols, s.codes)
	MOVBLZX(Mem{Base: s.codes, Index: i, Scale: 1, Disp: offset}, s.codes.As32())
	s.toCodes()
}

// toCodes turns the symbol in s.codes into the address of its codes.
func (s searcher) toCodes() {
	stride := s.bwt.load("Superblocks")
	INCQ(stride)
	SHLQ(U8(3), stride)
	IMULQ(stride, s.codes)
	ADDQ(s.bwt.field("Codes"), s.codes)
}

// blockOf returns the block of digit i, for i below 2^31. It divides by the 192 digits
// of a block by multiplying with 2^39/192, rounded up.
func blockOf(i reg.Register) reg.GPVirtual {
	block := GP64()
	comment.Block("%s = %s / 192, the block.", block, i)
	MOVL(U32(0xaaaaaaab), block.As32())
	IMULQ(i, block)
	SHRQ(U8(39), block)
	return block
}

// blockAndOffset returns the block of digit i, and turns i into the digit's offset in that block.
func blockAndOffset(i reg.Register) reg.GPVirtual {
	block, start := blockOf(i), GP64()
	IMUL3Q(U32(layout.BlockDigits), block, start)
	SUBQ(start, i)
	return block
}

// codeAt addresses the current symbol's code in the superblock of a block.
func (s searcher) codeAt(block reg.Register) Mem {
	return element(s.codes, shiftedRight(block, layout.BWTSuperblockShift))
}

// toAddress turns a block's number into its address.
func (s searcher) toAddress(block reg.Register) {
	SHLQ(U8(digitBlockShift), block)
	ADDQ(s.bwt.field("Blocks"), block)
}

// prefetchLF prefetches the code and the block of first digits that LF reads at row.
func (s searcher) prefetchLF(row reg.Register) {
	block := blockOf(row)
	comment.Block("Prefetch the code, and both cache lines of the block.")
	PREFETCHT0(s.codeAt(block))
	s.toAddress(block)
	PREFETCHT0(Mem{Base: block})
	PREFETCHT0(Mem{Base: block, Disp: 64})
}

// prefetchNextStep prefetches the block that the current symbol is likely to lead to from row,
// so that the misses of two steps overlap. It estimates as fm.AppendPrefetchHints does.
func (s searcher) prefetchNextStep(row reg.Register) {
	block, from, to := blockOf(row), GP64(), GP64()
	comment.Block("Interpolate between %s and %s, the symbol's bases in this superblock and the next.", from, to)
	code := s.codeAt(block)
	MOVL(code, from.As32())
	MOVL(code.Offset(8), to.As32())
	SUBQ(from, to)
	MOVBLZX(block.As8(), block.As32())
	IMULQ(block, to)
	SHRQ(U8(layout.BWTSuperblockShift), to)
	ADDQ(from, to)
	next := blockOf(to)
	comment.Block("Prefetch both cache lines of the block there.")
	s.toAddress(next)
	PREFETCHT0(Mem{Base: next})
	PREFETCHT0(Mem{Base: next, Disp: 64})
}

// rankFirstDigit returns the symbol's code in the superblock of row, and replaces row
// by the rank there of the code's first digit.
func (s searcher) rankFirstDigit(row reg.GPVirtual) reg.GPVirtual {
	block, code := blockAndOffset(row), GP64()
	comment.Block("%s = the symbol's code in this superblock. Rank its first digit.", code)
	MOVQ(s.codeAt(block), code)
	s.rankDigit(block, code, layout.FirstShift, row)
	return code
}

// finishLF turns the rank of a code's first digit into the row that LF leads to.
func (s searcher) finishLF(rank, code reg.GPVirtual, label string) {
	comment.Block("%s is the symbol's rank if code %s has one digit. The rank is 0 if the superblock lacks the symbol.", rank, code)
	block := shiftedRight(code, layout.GroupBlockShift) // where the second digits start, if there are any
	JZ(LabelRef(label + "_ranked"))
	CMPQ(block, U8(layout.AbsentSymbol))
	JNE(LabelRef(label + "_second"))
	setZero(rank)
	JMP(LabelRef(label + "_ranked"))

	Label(label + "_second")
	comment.Block("It has two. The second digits start at block %s, and the first digit's rank is an index into them.", block)
	ADDQ(blockAndOffset(rank), block)
	clampTo(block, s.bwt.field("LastBlock"))
	s.rankDigit(block, code, layout.SecondShift, rank)

	Label(label + "_ranked")
	comment.Block("%s = the new row: the rank plus the code's base, C[symbol] + its occurrences in earlier superblocks.", rank)
	ANDL(U32(1<<31-1), code.As32())
	ADDQ(code, rank)
	clampTo(rank, s.bwt.field("Rows"))
}

// rankDigit is layout.RankDigit for the digit that starts at bit shift of code. It takes a
// block's number and an offset in it, replaces offset by the rank, and overwrites block.
func (s searcher) rankDigit(block, code reg.GPVirtual, shift uint8, offset reg.GPVirtual) {
	digit, matches, plane := GP64(), YMM(), YMM()
	comment.Block("%s = address of the block, %s = the digit.", block, digit)
	s.toAddress(block)
	RORXQ(U8(shift), code, digit)
	ANDL(U8(layout.Digits-1), digit.As32())

	// Each lane is all ones, shifted right by how far its word goes on after offset.
	comment.Block("%s = a bit for each digit of the block before offset %s.", matches, offset)
	VMOVQ(offset, matches.AsX())
	VPBROADCASTQ(matches.AsX(), matches)
	VPSUBUSW(matches, s.ends, matches)
	VPSRLVQ(matches, s.ones, matches)
	comment.Block("Keep those that agree with the digit in all four bit planes.")
	for p := range layout.DigitBits {
		VPBROADCASTD(Mem{Base: s.flips, Index: digit, Scale: 4, Disp: 4 * layout.Digits * p}, plane)
		VPXOR(Mem{Base: block, Disp: planeBytes * p}, plane, plane)
		VPAND(plane, matches, matches)
	}

	comment.Block("%s = the digit's rank: its count before the block, plus the matches.", offset)
	MOVWLZX(Mem{Base: block, Index: digit, Scale: 2, Disp: 8 * layout.CountsWord}, offset.As32())
	VEXTRACTI128(U8(1), matches, plane.AsX())
	VMOVQ(matches.AsX(), block)
	VPEXTRQ(U8(1), matches.AsX(), digit)
	POPCNTQ(block, block)
	POPCNTQ(digit, digit)
	ADDQ(block, offset)
	VMOVQ(plane.AsX(), block)
	POPCNTQ(block, block)
	ADDQ(digit, offset)
	ADDQ(block, offset)
}

// digitFlips addresses a table, by plane and then by digit, that is all ones where that
// bit of the digit is 0. XORed with it, a plane has ones where it agrees with the digit.
func digitFlips() Mem {
	return emit.Data("digitFlips", layout.DigitBits*layout.Digits, func(i int) U32 {
		plane, digit := i/layout.Digits, i%layout.Digits
		return U32(uint32(digit>>plane&1) - 1)
	})
}

// planeWordEnds addresses the offset after each word of a plane. The fourth lane is no
// part of the plane, and its end is so far away that all its bits are shifted out.
func planeWordEnds() Mem {
	ends := []U64{64, 128, 192, 0xffff}
	return emit.Data("laneEnds", len(ends), func(lane int) U64 { return ends[lane] })
}
