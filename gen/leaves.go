package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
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

// An unpacker widens bit-packed values to 32-bit lanes. Each lane takes the four bytes
// in which its value lies, shifts the value down and masks it. For a width of 5, from bit 2:
//
//	bytes  |. . a a a a a b|b b b b c c c c|c d d d d d . .|
//	lanes  | a: bytes 0-3 >> 2 | b: bytes 0-3 >> 7 | c: bytes 1-4 >> 4 | ...
//
// Eight values fill whole bytes, so every vector has the same pattern.
type unpacker struct {
	lanes            int
	at, stride, left reg.GPVirtual // the address of the next values, the bytes of a vector of them, and the values left
	// AVX2 shuffles bytes only within each 128-bit half of a vector, so the upper half
	// is loaded separately, from this many bytes after at.
	upper               reg.GPVirtual
	bytes, shifts, mask reg.VecVirtual // for each lane: which bytes it takes, its shift, and a value's mask
}

func (u *unpacker) vector() reg.VecVirtual { return emit.Vector(4 * u.lanes) }

// broadcast returns a vector with the low 32 bits of value in every lane.
func (u *unpacker) broadcast(value reg.GPVirtual) reg.VecVirtual {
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
	return u.broadcast(r)
}

func (u *unpacker) and(mask, v reg.VecVirtual) { emit.And(VPANDD, mask, v) }

// laneNumbers returns a vector of 0, 1, 2 and so on.
func (u *unpacker) laneNumbers() reg.VecVirtual {
	v := u.vector()
	emit.SetWords(v, []uint64{0x0706050403020100, 0x0f0e0d0c0b0a0908}[:u.lanes/8]...)
	VPMOVZXBD(v.AsX(), v)
	return v
}

// newUnpacker reads the parameter packed.
func newUnpacker(lanes int) *unpacker {
	comment.Block("Set up the unpacking of bit-packed values into 32-bit lanes.")
	packed := Dereference(Param("packed"))
	u := &unpacker{lanes: lanes, at: GP64(), stride: GP64(), left: GP64(), upper: GP64()}
	skip, mask := GP64(), GP64()
	Load(packed.Field("Data").Base(), u.at)
	Load(packed.Field("Len"), u.left)
	Load(packed.Field("Width"), u.stride)
	Load(packed.Field("FirstBit"), skip)
	MOVQ(I32(-1), mask)
	BZHIQ(u.stride, mask, mask)
	u.mask = u.broadcast(mask)

	comment.Block("Find the first bit of each lane's value, counted from the first byte that is loaded for it.")
	u.shifts = u.broadcast(u.stride)
	VPMADDWD(u.laneNumbers(), u.shifts, u.shifts)
	VPADDD(u.broadcast(skip), u.shifts, u.shifts)
	if lanes == 16 {
		ADDQ(u.stride, u.stride)
	} else {
		comment.Holds(u.upper, "bytes from the values of a vector's lower half to those of its upper half")
		LEAQ(Mem{Base: skip, Index: u.stride, Scale: 4}, u.upper)
		ANDQ(I8(-8), u.upper)
		rebased := u.broadcast(u.upper)
		VPSUBD(rebased, u.shifts, rebased)
		VPBLENDD(U8(0xf0), rebased, u.shifts, u.shifts)
		SHRQ(U8(3), u.upper)
	}
	u.bytes = u.vector()
	comment.Block("Split that into the indexes of four bytes, and a shift below 8.")
	VPSRLD(U8(3), u.shifts, u.bytes)
	VPMULLD(u.constant(0x01010101), u.bytes, u.bytes)
	VPADDD(u.constant(0x03020100), u.bytes, u.bytes)
	u.and(u.constant(7), u.shifts)
	comment.Holds(u.at, "address of the next values")
	comment.Holds(u.left, "values left")
	comment.Holds(u.stride, "bytes that a vector of them takes")
	comment.Holds(u.bytes, "the bytes that each lane takes")
	comment.Holds(u.shifts, "how far each lane is then shifted down")
	comment.Holds(u.mask, "mask of a value")
	return u
}

// next returns a vector of values and moves past them.
func (u *unpacker) next() reg.VecVirtual {
	v := u.vector()
	comment.Block("%s = the next values, unpacked.", v)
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
	comment.Block("%s = a bit for each lane that equals %s.", bits, a)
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
	wanted, ahead := u.broadcast(value), Load(Dereference(Param("packed")).Field("PrefetchAhead"), GP64())
	add := func(bits reg.GPVirtual) {
		POPCNTL(bits.As32(), bits.As32())
		ADDQ(bits, count)
	}
	setZero(count)
	comment.Holds(wanted, "the value to count, in every lane")
	comment.Holds(count, "its occurrences so far")
	comment.Holds(ahead, "bytes to prefetch ahead")
	forWholeVectors(lanes, u.left, func() {
		comment.Block("Count in one whole vector.")
		PREFETCHT0(Mem{Base: u.at, Index: ahead, Scale: 1})
		add(u.equal(wanted, u.next()))
	})

	comment.Block("Count in one more vector, of which only the first %s lanes belong to the values.", u.left)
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
	highs := u.broadcast(high)
	comment.Holds(dst, "address for the next values")
	comment.Holds(highs, "the high bits to set in each")
	JMP(LabelRef("vector_test"))

	Label("vector")
	v := u.next()
	comment.Block("Store a whole vector, even if fewer values are left.")
	VORPS(highs, v, v)
	VMOVUPS(v, Mem{Base: dst})
	ADDQ(U8(4*lanes), dst)
	SUBQ(U8(lanes), u.left)
	Label("vector_test")
	TESTQ(u.left, u.left)
	JG(LabelRef("vector"))
	VZEROUPPER()
	RET()
}
