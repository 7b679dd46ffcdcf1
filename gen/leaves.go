package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("leaves",
		table.Kernel{Name: "CountEqual", Versions: []table.Version{
			{Tier: tier.AVX2, Emit: func() { countEqual(8) }},
			{Tier: tier.AVX512, Emit: func() { countEqual(16) }},
		}},
		table.Kernel{Name: "Unpack", Versions: []table.Version{
			{Tier: tier.AVX2, Emit: func() { unpack(8) }},
			{Tier: tier.AVX512, Emit: func() { unpack(16) }},
		}})
}

// An unpacker widens packed values to 32-bit lanes. Lane i takes the four bytes
// in which value i lies, and shifts it down:
//
//	bytes  |. . a a a a a b|b b b b c c c c|c d d d d d . .|
//	lanes  | a: bytes 0-3 >> 2 | b: bytes 0-3 >> 7 | c: bytes 1-4 >> 4 | ...
//
// Eight values fill whole bytes, so every vector has the same pattern.
type unpacker struct {
	lanes               int
	at, stride, left    reg.GPVirtual
	upper               reg.GPVirtual // AVX2 shuffles within halves: the bytes from at to the second
	bytes, shifts, mask reg.VecVirtual
}

func (u *unpacker) vector() reg.VecVirtual {
	if u.lanes == 16 {
		return ZMM()
	}
	return YMM()
}

func (u *unpacker) splat(value reg.GPVirtual) reg.VecVirtual {
	v := u.vector()
	if u.lanes == 16 {
		VPBROADCASTD(value.As32(), v)
	} else {
		VMOVD(value.As32(), v.AsX())
		VPBROADCASTD(v.AsX(), v)
	}
	return v
}

func (u *unpacker) constant(value uint32) reg.VecVirtual {
	r := GP64()
	MOVL(U32(value), r.As32())
	return u.splat(r)
}

func (u *unpacker) and(mask, v reg.VecVirtual) {
	if u.lanes == 16 {
		VPANDD(mask, v, v)
	} else {
		VPAND(mask, v, v)
	}
}

// laneNumbers returns 0, 1, 2 and so on.
func (u *unpacker) laneNumbers() reg.VecVirtual {
	v, packed := u.vector(), GP64()
	MOVQ(U64(0x0706050403020100), packed)
	VMOVQ(packed, v.AsX())
	if u.lanes == 16 {
		MOVQ(U64(0x0f0e0d0c0b0a0908), packed)
		VPINSRQ(U8(1), packed, v.AsX(), v.AsX())
	}
	VPMOVZXBD(v.AsX(), v)
	return v
}

func newUnpacker(lanes int) *unpacker {
	run := Dereference(Param("run"))
	u := &unpacker{lanes: lanes, at: GP64(), stride: GP64(), left: GP64(), upper: GP64()}
	skip, mask := GP64(), GP64()
	Load(run.Field("Data").Base(), u.at)
	Load(run.Field("Len"), u.left)
	Load(run.Field("Width"), u.stride)
	Load(run.Field("Skip"), skip)
	MOVQ(I32(-1), mask)
	BZHIQ(u.stride, mask, mask)
	u.mask = u.splat(mask)

	// Each lane's first bit, counted from the first byte that its half loads.
	u.shifts = u.splat(u.stride)
	VPMADDWD(u.laneNumbers(), u.shifts, u.shifts)
	VPADDD(u.splat(skip), u.shifts, u.shifts)
	if lanes == 16 {
		ADDQ(u.stride, u.stride)
	} else {
		LEAQ(Mem{Base: skip, Index: u.stride, Scale: 4}, u.upper)
		ANDQ(I8(-8), u.upper)
		rebased := u.splat(u.upper)
		VPSUBD(rebased, u.shifts, rebased)
		VPBLENDD(U8(0xf0), rebased, u.shifts, u.shifts)
		SHRQ(U8(3), u.upper)
	}
	u.bytes = u.vector()
	VPSRLD(U8(3), u.shifts, u.bytes)
	VPMULLD(u.constant(0x01010101), u.bytes, u.bytes)
	VPADDD(u.constant(0x03020100), u.bytes, u.bytes)
	u.and(u.constant(7), u.shifts)
	return u
}

// next returns a vector of values and moves past them.
func (u *unpacker) next() reg.VecVirtual {
	v := u.vector()
	if u.lanes == 16 {
		VPERMB(Mem{Base: u.at}, u.bytes, v)
	} else {
		VMOVDQU(Mem{Base: u.at}, v.AsX())
		VINSERTI128(U8(1), Mem{Base: u.at, Index: u.upper, Scale: 1}, v, v)
		VPSHUFB(u.bytes, v, v)
	}
	VPSRLVD(u.shifts, v, v)
	u.and(u.mask, v)
	ADDQ(u.stride, u.at)
	return v
}

// equal returns a bit for each lane in which a and b agree.
func (u *unpacker) equal(a, b reg.VecVirtual) reg.GPVirtual {
	bits := GP64()
	if u.lanes == 16 {
		k := K()
		VPCMPEQD(a, b, k)
		KMOVW(k, bits.As32())
	} else {
		VPCMPEQD(a, b, b)
		VMOVMSKPS(b, bits.As32())
	}
	return bits
}

func countEqual(lanes int) {
	u, value, count := newUnpacker(lanes), GP64(), GP64()
	Load(Param("value"), value.As32())
	wanted, ahead := u.splat(value), Load(Dereference(Param("run")).Field("Ahead"), GP64())
	add := func(bits reg.GPVirtual) {
		POPCNTL(bits.As32(), bits.As32())
		ADDQ(bits, count)
	}
	XORL(count.As32(), count.As32())
	JMP(LabelRef("check"))

	emit.Align(32)
	Label("vector")
	PREFETCHT0(Mem{Base: u.at, Index: ahead, Scale: 1})
	add(u.equal(wanted, u.next()))
	Label("check")
	SUBQ(U8(lanes), u.left)
	JGE(LabelRef("vector"))

	ADDQ(U8(lanes), u.left)
	last := u.equal(wanted, u.next())
	BZHIQ(u.left, last, last)
	add(last)
	Store(count, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func unpack(lanes int) {
	u, dst, high := newUnpacker(lanes), Load(Param("dst").Base(), GP64()), GP64()
	Load(Param("high"), high.As32())
	highs := u.splat(high)
	JMP(LabelRef("check"))

	Label("vector")
	v := u.next()
	VORPS(highs, v, v)
	VMOVUPS(v, Mem{Base: dst})
	ADDQ(U8(4*lanes), dst)
	SUBQ(U8(lanes), u.left)
	Label("check")
	TESTQ(u.left, u.left)
	JG(LabelRef("vector"))
	VZEROUPPER()
	RET()
}
