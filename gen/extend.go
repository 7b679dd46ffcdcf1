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
	table.Add("extend", table.Kernel{Name: "ExtendLeft", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: extendLeft},
	}})
}

// An extender holds the state of ExtendLeft. It takes each interval a block at a time,
// each block a level at a time, and each level a digit at a time.
type extender struct {
	level  blockLevel
	masks  reg.GPVirtual // address of prefixMasks
	lo     reg.GPVirtual // the first place on the level
	digit  reg.GPVirtual
	unseen reg.GPVirtual // the places whose digits are still to come: a mask in a short range, or else their number

	// On the stack.
	src, srcEnd, dst Mem
	next, end        Mem // the rows of the interval that are left after this block
	header, bases    Mem // the addresses of the block, and of its superblock's bases
	first            Mem // the index in the header of the symbol with digit 0
	escape           Mem // the level's escape digit, or -1
	hi               Mem // the place after the last on the level
	escapedLo        Mem // the range on the next level
	escapedHi        Mem
	unfinished       Mem // the first interval in dst that still lacks its base
}

func (e *extender) bwt() compressedBWT {
	return compressedBWT{pointer{Load(Param("b"), GP64()), "layout.CompressedBWT"}, e.masks}
}

func extendLeft() {
	e := &extender{level: blockLevel{GP64(), GP64(), GP64()}, masks: GP64(), lo: GP64(), digit: GP64(), unseen: GP64()}
	for _, local := range []*Mem{&e.src, &e.srcEnd, &e.dst, &e.next, &e.end, &e.header, &e.bases, &e.first, &e.escape, &e.hi, &e.escapedLo, &e.escapedHi, &e.unfinished} {
		*local = AllocLocal(8)
	}
	comment.Block("On the stack, from 0(SP): src, its end, dst; the next row and the end of the interval; the block and its bases;")
	comment.Block("the level's first symbol, escape digit and last place; the range that escapes; the first unfinished interval.")
	comment.Holds(e.masks, "address of prefixMasks")
	LEAQ(prefixMasks(), e.masks)
	src, length := sliceParam("src")
	IMUL3Q(U8(emit.SizeOf("layout.Interval")), length, length)
	ADDQ(src, length)
	MOVQ(src, e.src)
	MOVQ(length, e.srcEnd)
	dst := Load(Param("dst").Base(), GP64())
	MOVQ(dst, e.dst)
	MOVQ(dst, e.unfinished)

	e.takeInterval()
	e.takeBlock()
	e.takeLevel()

	Label("done")
	v := pointer{GP64(), "layout.Interval"}
	comment.Block("Finish the last intervals, from %s on.", v.at)
	MOVQ(e.unfinished, v.at)
	forEach("finish", v, e.dst, func() { e.finish(v, "last") })
	comment.Block("Return the number of intervals written.")
	n := copyOf(e.dst)
	SUBQ(Load(Param("dst").Base(), GP64()), n)
	SHRQ(U8(4), n)
	Store(n, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// takeInterval starts on the next interval, and prefetches for a later one.
func (e *extender) takeInterval() {
	size := emit.SizeOf("layout.Interval")
	Label("interval")
	v := pointer{GP64(), "layout.Interval"}
	comment.Block("Take the interval at %s.", v.at)
	MOVQ(e.src, v.at)
	CMPQ(v.at, e.srcEnd)
	JCC(LabelRef("done"))
	MOVQ(v.load("Lo"), e.next)
	MOVQ(v.load("Hi"), e.end)
	ADDQ(U8(size), e.src)
	comment.Block("Prefetch the block of one further on.")
	ADDQ(U32(size*layout.ExtendLookahead), v.at)
	CMPQ(v.at, e.srcEnd)
	JCC(LabelRef("block"))
	e.bwt().prefetchBlock(shiftedRight(v.field("Lo"), layout.CompressedBlockShift), "ahead")
}

// takeBlock opens the block of the interval's next row.
func (e *extender) takeBlock() {
	Label("block")
	comment.Block("Take the rows of the interval that are in one block. %s = the place of the first.", e.lo)
	MOVQ(e.next, e.lo)
	CMPQ(e.lo, e.end)
	JGE(LabelRef("interval"))
	b, start, hi := e.bwt(), copyOf(e.lo), GP64()
	ANDQ(I32(-layout.CompressedBlockRows), start)
	LEAQ(Mem{Base: start, Disp: layout.CompressedBlockRows}, hi)
	clampTo(hi, e.end)
	MOVQ(hi, e.next)
	SUBQ(start, e.lo)
	SUBQ(start, hi)
	MOVQ(hi, e.hi)

	comment.Block("Find the bases, the header and the first level of the block that starts at row %s.", start)
	bases := shiftedRight(start, layout.CompressedSuperblockShift)
	IMULQ(b.field("Symbols"), bases)
	LEAQ(Mem{Base: b.load("Bases"), Index: bases, Scale: 4}, bases)
	MOVQ(bases, e.bases)
	SHRQ(U8(layout.CompressedBlockShift), start)
	b.openBlock(start)
	MOVQ(start, e.header)
	last := GP64()
	MOVBLZX(Mem{Base: start}, last.As32())
	LEAQ(Mem{Base: last, Index: last, Scale: 2, Disp: 4}, e.level.at)
	ADDQ(start, e.level.at)
	MOVQ(U32(0), e.first)
}

// takeLevel writes an interval for each digit from e.lo to e.hi, and goes on with the next level or block.
func (e *extender) takeLevel() {
	l := e.level
	Label("level")
	comment.Block("One level, at %s: %s = its width, %s = its stride. %s = the number of places.", l.at, l.width, l.stride, e.unseen)
	MOVQ(e.hi, e.unseen)
	SUBQ(e.lo, e.unseen)
	l.open(e.bwt().pointer)
	JNZ(LabelRef("planes"))
	comment.Block("It has no planes, so all the places have digit 0.")
	setZero(e.digit)
	e.write(e.lo, e.unseen, "single")
	JMP(LabelRef("block"))

	Label("planes")
	comment.Block("The highest digit is the escape, if more symbols are left than digits.")
	escape, later, none := GP64(), GP64(), GP64()
	MOVQ(I32(-1), none)
	BZHIQ(l.width, none, escape)
	MOVBLZX(Mem{Base: copyOf(e.header)}, later.As32())
	SUBQ(e.first, later)
	CMPQ(later, escape)
	CMOVQLS(none, escape)
	MOVQ(escape, e.escape)
	MOVQ(U32(0), e.escapedHi)
	CMPQ(e.unseen, U8(layout.WindowDigits))
	JHI(LabelRef("long"))
	e.shortRange()
	e.longRange()

	Label("level_done")
	comment.Block("Go on to the next level, if any place escaped.")
	hi := copyOf(e.escapedHi)
	TESTQ(hi, hi)
	JZ(LabelRef("block"))
	MOVQ(hi, e.hi)
	MOVQ(e.escapedLo, e.lo)
	ADDQ(copyOf(e.escape), e.first)
	IMULQ(l.stride, l.width)
	ADDQ(l.width, l.at)
	JMP(LabelRef("level"))
}

// shortRange reads the digit of the first unseen place, ranks it, and marks all its places as seen.
func (e *extender) shortRange() {
	l, all := e.level, GP64()
	comment.Block("A short range, within one word of each plane. %s = its unseen places there.", e.unseen)
	MOVQ(I32(-1), all)
	BZHIQ(e.unseen, all, e.unseen)
	MOVQ(e.lo, all)
	ANDL(U8(7), all.As32())
	SHLXQ(all, e.unseen, e.unseen)

	digits := func(vectors int, label string) {
		Label(label)
		same, first, plane := GP64(), GP64(), GP64()
		comment.Block("%s = the first unseen place, %s = those with the same digit, %s = that digit.", first, same, e.digit)
		MOVQ(e.unseen, same)
		MOVQ(l.width, plane)
		b := compressedBWT{masks: e.masks}
		m, offset := newMatches(vectors, b.prefix(e.lo)), shiftedRight(e.lo, 3)
		comment.Holds(offset, "the byte of each plane at which the range starts")
		TZCNTQ(e.unseen, first)
		setZero(e.digit)
		IMULQ(l.stride, plane)
		ADDQ(l.at, plane)
		left := AllocLocal(8)
		MOVQ(l.width, left)
		Label(label + "_plane")
		comment.Block("One plane, at %s, from the highest down.", plane)
		window, bit := GP64(), GP64()
		SUBQ(l.stride, plane)
		MOVQ(Mem{Base: plane, Index: offset, Scale: 1}, window)
		SHRXQ(first, window, bit)
		ANDL(U8(1), bit.As32())
		m.keep(b, plane, bit)
		LEAQ(Mem{Base: bit, Index: e.digit, Scale: 2}, e.digit)
		DECQ(bit)
		XORQ(bit, window)
		ANDQ(window, same)
		DECQ(left)
		JNZ(LabelRef(label + "_plane"))
		comment.Block("Those places are seen.")
		XORQ(same, e.unseen)
		POPCNTQ(same, same)
		e.writeOrEscape(m.count(), same, label)
		TESTQ(e.unseen, e.unseen)
		JNZ(LabelRef(label))
		JMP(LabelRef("level_done"))
	}
	l.jumpIfWide(e.lo, LabelRef("short_wide"))
	digits(1, "short_narrow")
	digits(vectorsPerPlane, "short_wide")
}

// longRange ranks each digit in turn at both ends, until all the places are accounted for.
func (e *extender) longRange() {
	Label("long")
	comment.Block("A long range. %s = the digit to try, %s = places left.", e.digit, e.unseen)
	setZero(e.digit)
	Label("long_digit")
	comment.Block("Find the digit's places before the end of the range.")
	b := compressedBWT{masks: e.masks}
	toHi := newMatches(vectorsPerPlane, b.prefix(copyOf(e.hi)))
	toHi.keepDigit(b, e.level, GP64(), copyOf(e.digit), "long_plane")
	comment.Block("Those before its start.")
	toLo := newMatches(vectorsPerPlane, b.prefix(e.lo))
	for i := range toLo {
		VPAND(toHi[i], toLo[i], toLo[i])
	}
	rank, count := toLo.count(), toHi.count()
	SUBQ(rank, count)
	JZ(LabelRef("long_written"))
	SUBQ(count, e.unseen)
	e.writeOrEscape(rank, count, "long")
	INCQ(e.digit)
	TESTQ(e.unseen, e.unseen)
	JNZ(LabelRef("long_digit"))
}

// writeOrEscape takes count places with e.digit, which has that rank at the first. It ends at the label name_written.
func (e *extender) writeOrEscape(rank, count reg.GPVirtual, name string) {
	CMPQ(e.digit, e.escape)
	JNE(LabelRef(name + "_symbol"))
	comment.Block("The escape: these places are a range of the next level.")
	MOVQ(rank, e.escapedLo)
	ADDQ(count, rank)
	MOVQ(rank, e.escapedHi)
	JMP(LabelRef(name + "_written"))
	Label(name + "_symbol")
	e.write(rank, count, name)
	Label(name + "_written")
	comment.Block("Go on if places are left.")
}

// finishLag is how many intervals are written before the first of them is finished. By then its
// base has come from memory, and the prefetches for the next round are spread over this one.
const finishLag = 6

// write appends the interval of count rows that e.digit leads to, given its rank in the block.
// Until it is finished, its Lo is count<<32 | its rank in the superblock, and its Hi the address
// of its base. write overwrites rank and count.
func (e *extender) write(rank, count reg.GPVirtual, name string) {
	comment.Block("Write %s rows, from the symbol's count in the header + %s.", count, rank)
	header, last, index := copyOf(e.header), GP64(), copyOf(e.first)
	MOVBLZX(Mem{Base: header}, last.As32())
	ADDQ(e.digit, index)
	clampTo(index, last)
	ADDQ(header, last)
	MOVWLZX(Mem{Base: last, Index: index, Scale: 2, Disp: 2}, last.As32())
	ADDQ(last, rank)
	MOVBLZX(Mem{Base: header, Index: index, Scale: 1, Disp: 1}, index.As32())
	comment.Block("%s = the symbol, and then the address of its base.", index)
	limit := e.bwt().load("Symbols")
	DECQ(limit)
	clampTo(index, limit)
	LEAQ(Mem{Base: copyOf(e.bases), Index: index, Scale: 4}, index)
	PREFETCHT0(Mem{Base: index})
	SHLQ(U8(32), count)
	ORQ(count, rank)
	dst := pointer{copyOf(e.dst), "layout.Interval"}
	MOVQ(rank, dst.field("Lo"))
	MOVQ(index, dst.field("Hi"))
	dst.advance()
	MOVQ(dst.at, e.dst)

	oldest := pointer{GP64(), "layout.Interval"}
	comment.Block("Finish the oldest unfinished interval, at %s, if it is old enough.", oldest.at)
	MOVQ(e.unfinished, oldest.at)
	SUBQ(oldest.at, dst.at)
	CMPQ(dst.at, U8(finishLag*emit.SizeOf("layout.Interval")))
	JLS(LabelRef(name + "_recent"))
	e.finish(oldest, name)
	oldest.advance()
	MOVQ(oldest.at, e.unfinished)
	Label(name + "_recent")
}

// finish adds its base to an interval, and prefetches for the next round.
func (e *extender) finish(v pointer, name string) {
	row, count := GP64(), GP64()
	comment.Block("%s = the interval's first row, within the BWT's, and %s = its length.", row, count)
	b := e.bwt()
	MOVL(Mem{Base: v.load("Hi")}, row.As32())
	MOVL(v.field("Lo"), count.As32())
	ADDQ(count, row)
	MOVL(v.field("Lo").Offset(4), count.As32())
	limit := b.load("Rows")
	SUBQ(count, limit)
	clampTo(row, limit)
	ADDQ(row, count)
	MOVQ(row, v.field("Lo"))
	MOVQ(count, v.field("Hi"))

	comment.Block("Prefetch the offset of its block, and its marks if there are any.")
	PREFETCHT0(Mem{Base: b.load("Offsets"), Index: shiftedRight(row, layout.CompressedBlockShift), Scale: 4})
	marks := pointer{Load(Param("marks"), GP64()), "layout.Bits"}
	TESTQ(marks.at, marks.at)
	JZ(LabelRef(name + "_finished"))
	prefetchRank(marks.load("Words"), marks.load("Counts"), row)
	Label(name + "_finished")
}
