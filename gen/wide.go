package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
)

func init() {
	table.Add("wide",
		singleQuery(avx2Kernel("WideAccess", wideAccess)),
		singleQuery(avx2Kernel("WideFollow", wideFollow)),
		singleQuery(avx2Kernel("WideFollowAll", wideFollowAll)),
		avx2Kernel("WideAccessBatch", wideAccessBatch),
		avx2Kernel("WideFollowBatch", wideFollowBatch),
	)
}

// A bit plane of half a block is one vector: see layout.WideLevel.
const widePlaneBytes = 8 * layout.WidePlaneWords

// A wideLevel emits the ranks on a level of a wide wavelet matrix.
type wideLevel struct {
	pointer
	planes reg.GPVirtual // the level's Planes
}

func newWideLevel() wideLevel { return wideLevel{pointer{GP64(), "layout.WideLevel"}, GP64()} }

// wideLevelParam loads the parameter level.
func wideLevelParam() wideLevel {
	l := newWideLevel()
	comment.Holds(l.at, "address of the level")
	Load(Param("level"), l.at)
	l.loadPlanes()
	return l
}

func (l wideLevel) loadPlanes() {
	comment.Holds(l.planes, "the level's number of planes")
	MOVQ(l.field("Planes"), l.planes)
}

// each runs body on every level of the parameter levels.
func (l wideLevel) each(label string, body func()) {
	left := GP64()
	comment.Holds(l.at, "address of the level")
	comment.Holds(left, "levels left")
	Load(Param("levels").Base(), l.at)
	Load(Param("levels").Len(), left)
	countDown(label, left, func() {
		l.loadPlanes()
		body()
		l.advance()
	})
}

// half returns the address of the half block that holds position i.
func (l wideLevel) half(i Op) reg.GPVirtual {
	half := GP64()
	comment.Holds(half, "address of the position's half block")
	MOVQ(i, half)
	SHRQ(U8(layout.WideHalfShift), half)
	IMULQ(l.planes, half)
	SHLQ(U8(5), half) // times widePlaneBytes
	ADDQ(l.field("Words"), half)
	return half
}

// entry addresses the first element, of size bytes, that the array of counts or bases has for position i.
func (l wideLevel) entry(array string, shift, size uint8, i Op, digit reg.Register) Mem {
	index := shiftedRight(i, shift)
	SHLXQ(l.planes, index, index)
	if digit != nil {
		ADDQ(digit, index)
	}
	return Mem{Base: l.load(array), Index: index, Scale: size}
}

func (l wideLevel) count(i Op, digit reg.Register) Mem {
	return l.entry("Counts", layout.WideBlockShift, 2, i, digit)
}

func (l wideLevel) base(i Op, digit reg.Register) Mem {
	return l.entry("Bases", layout.WideSuperblockShift, 8, i, digit)
}

// prefetch asks for what a rank at position i reads.
func (l wideLevel) prefetch(i Op) {
	half := l.half(i)
	comment.Block("Prefetch both of its cache lines, and the block's counts.")
	PREFETCHT0(Mem{Base: half})
	PREFETCHT0(Mem{Base: half, Disp: 64})
	PREFETCHT0(l.count(i, nil))
}

// eachPlane runs body for the level's planes, from the lowest. All levels but the top have
// four, so the branches are predicted.
func (l wideLevel) eachPlane(label string, body func(plane int)) {
	for plane := range layout.DigitBits {
		if plane > 0 {
			CMPL(l.planes.As32(), U8(plane))
			JEQ(LabelRef(label))
		}
		body(plane)
	}
	Label(label)
}

// digitOf returns the level's digit of a value.
func (l wideLevel) digitOf(value Op) reg.GPVirtual {
	digit := GP64()
	comment.Holds(digit, "the value's digit on this level")
	SHRXL(l.load("Shift").As32(), value, digit.As32())
	BZHIL(l.planes.As32(), digit.As32(), digit.As32())
	return digit
}

// digitAt returns digit i, and adds it to value.
func (l wideLevel) digitAt(half, i reg.GPVirtual, value Op) reg.GPVirtual {
	digit, word, bit := GP64(), GP64(), GP64()
	comment.Block("%s = the digit at position %s, a bit from each plane.", digit, i)
	MOVBLZX(i.As8(), word.As32())
	SHRL(U8(5), word.As32())
	setZero(digit)
	l.eachPlane("digit_read", func(plane int) {
		comment.Block("Take one plane's bit.")
		SHRXL(i.As32(), Mem{Base: half, Index: word, Scale: 4, Disp: widePlaneBytes * plane}, bit.As32())
		ANDL(U8(1), bit.As32())
		LEAL(Mem{Base: digit, Index: bit, Scale: 1 << plane}, digit.As32())
	})
	comment.Block("Put it in its place in the value.")
	SHLXL(l.load("Shift").As32(), digit.As32(), bit.As32())
	ORL(bit.As32(), value)
	return digit
}

// toMiddle returns a bit for each digit between position i and the middle of its block, and
// -1 if it lies before that middle, or else 0.
func (l wideLevel) toMiddle(i reg.GPVirtual) (between reg.VecVirtual, firstHalf reg.GPVirtual) {
	between, firstHalf = YMM(), GP64()
	comment.Block("%s = -1 if position %s lies before the middle of its block, and otherwise 0.", firstHalf, i)
	RORXQ(U8(layout.WideHalfShift), i, firstHalf)
	ANDL(U8(1), firstHalf.As32())
	DECQ(firstHalf)
	// Each lane is all ones, shifted right by how far its word goes on after the position.
	comment.Block("%s = a bit for each digit between the position and the middle.", between)
	offset, other := GP32(), YMM()
	MOVBLZX(i.As8(), offset)
	VMOVD(offset, between.AsX())
	VPBROADCASTQ(between.AsX(), between)
	VMOVDQU(emit.Data("wideWordEnds", layout.WidePlaneWords, func(word int) U64 { return U64(64 * (word + 1)) }), other)
	VPSUBUSW(between, other, between)
	VPCMPEQD(other, other, other)
	VPSRLVQ(between, other, between)
	VMOVQ(firstHalf, other.AsX())
	VPBROADCASTQ(other.AsX(), other)
	VPXOR(other, between, between)
	return between, firstHalf
}

// toChild replaces i by the position on the next level to which it leads for digit. It overwrites half.
func (l wideLevel) toChild(half, digit, i reg.GPVirtual) {
	matches, firstHalf := l.toMiddle(i)
	flips, plane := GP64(), YMM()
	comment.Block("Keep those that agree with digit %s in every plane.", digit)
	LEAQ(digitFlips(), flips)
	l.eachPlane("matched", func(p int) {
		VPBROADCASTD(Mem{Base: flips, Index: digit, Scale: 4, Disp: 4 * layout.Digits * p}, plane)
		VPXOR(Mem{Base: half, Disp: widePlaneBytes * p}, plane, plane)
		VPAND(plane, matches, matches)
	})

	middle := half
	comment.Block("%s = where the block's middle leads.", middle)
	MOVWLZX(l.count(i, digit), middle.As32())
	ADDQ(l.base(i, digit), middle)
	SUBQ(firstHalf, middle)
	comment.Block("%s = that, plus the matches or minus them.", i)
	VEXTRACTI128(U8(1), matches, plane.AsX())
	sum := func(v reg.VecVirtual, sum reg.Register) {
		other := GP64()
		VMOVQ(v.AsX(), sum)
		VPEXTRQ(U8(1), v.AsX(), other)
		POPCNTQ(sum, sum)
		POPCNTQ(other, other)
		ADDQ(other, sum)
	}
	upper := GP64()
	sum(matches, i)
	sum(plane, upper)
	ADDQ(upper, i)
	XORQ(firstHalf, i)
	ADDQ(middle, i)
	clampTo(i, l.field("Len"))
}

// positionParam loads the parameter i.
func positionParam() reg.GPVirtual {
	i := GP64()
	comment.Holds(i, "the position on the current level")
	Load(Param("i"), i)
	return i
}

func wideAccess() {
	l, i, value := newWideLevel(), positionParam(), GP32()
	comment.Holds(value, "the digits so far")
	XORL(value, value)
	l.each("level", func() {
		half := l.half(i)
		comment.Block("Which count is needed depends on the digit. Prefetch them, so that the two cache misses overlap.")
		PREFETCHT0(l.count(i, nil))
		l.toChild(half, l.digitAt(half, i, value), i)
	})
	comment.Block("Return the value and its position.")
	Store(value, Return("value"))
	Store(i, Return("below"))
	VZEROUPPER()
	RET()
}

// wideFollow first estimates its position on every level from the bases, which stay in the cache,
// so that the misses of all levels overlap. It takes a digit to be spread evenly over its superblock.
// An error does not grow, since each level scales it by the digit's share.
func wideFollow() {
	l, estimate, value := newWideLevel(), positionParam(), GP32()
	comment.Holds(value, "the value")
	Load(Param("value"), value)
	left := GP64()
	comment.Holds(l.at, "address of the level")
	comment.Holds(left, "levels below it")
	Load(Param("levels").Base(), l.at)
	Load(Param("levels").Len(), left)
	DECQ(left)
	countDown("estimate", left, func() {
		l.loadPlanes()
		digit, from, to := l.digitOf(value), GP64(), GP64()
		comment.Block("Interpolate between %s and %s, where the two ends of the superblock lead.", from, to)
		LEAQ(l.base(estimate, digit), from)
		MOVL(U32(8), to.As32())
		SHLXL(l.planes.As32(), to.As32(), to.As32())
		MOVQ(Mem{Base: from, Index: to, Scale: 1}, to)
		MOVQ(Mem{Base: from}, from)
		SUBQ(from, to)
		MOVWLZX(estimate.As16(), estimate.As32())
		IMULQ(to, estimate)
		SHRQ(U8(layout.WideSuperblockShift), estimate)
		ADDQ(from, estimate)
		clampTo(estimate, l.field("Len"))
		l.advance()
		l.loadPlanes()
		l.prefetch(estimate)
	})
	i := positionParam()
	l.each("level", func() { l.toChild(l.half(i), l.digitOf(value), i) })
	comment.Block("Return the position.")
	Store(i, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// wideBatch takes each position to the next level, along the digit that digit returns for it.
func wideBatch(digit func(l wideLevel, half, i reg.GPVirtual, value Mem) reg.GPVirtual) {
	l := wideLevelParam()
	values, positions := Load(Param("values").Base(), GP64()), Load(Param("positions").Base(), GP64())
	comment.Holds(values, "address of the values")
	comment.Holds(positions, "address of the positions")
	inBatch("positions", func(queries *batch) {
		queries.prefetchAhead(func(q reg.Register, _ LabelRef) { l.prefetch(element(positions, q)) }, func(q reg.Register, _ LabelRef) {
			i := copyOf(element(positions, q))
			half := l.half(i)
			l.toChild(half, digit(l, half, i, Mem{Base: values, Index: q, Scale: 4}), i)
			comment.Block("Store the new position.")
			MOVQ(i, element(positions, q))
		})
	})
	VZEROUPPER()
	RET()
}

func wideAccessBatch() {
	wideBatch(func(l wideLevel, half, i reg.GPVirtual, value Mem) reg.GPVirtual { return l.digitAt(half, i, value) })
}

func wideFollowBatch() {
	wideBatch(func(l wideLevel, _, _ reg.GPVirtual, value Mem) reg.GPVirtual { return l.digitOf(value) })
}
