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
	table.Add("split", table.Kernel{Name: "Split", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: func() { split(8, partitionByPermute) }},
		{Tier: tier.AVX512BW, Emit: func() { split(16, partitionByCompress) }},
	}})
}

// A partitioner reads a vector of values, and stores one vector at zeros and one at
// ones. The first starts with the values whose bit is clear, the second with the others,
// each in their order. It returns a mask of the values' bits. Shifting a value left by
// toSign moves its bit to the sign.
type partitioner func(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual

// split can work in place, because a store at zeros ends no later than the vector just read.
func split(lanes int, partition partitioner) {
	comment.Block("Partition the values by one of their bits, and collect those bits in words.")
	s := pointer{Load(Param("s"), GP64()), "layout.Split"}
	words, zeros, ones, values, left := s.load("Words"), s.load("Zeros"), s.load("Ones"), s.load("Values"), s.load("Values.len")
	n, toSign, distance := GP64(), XMM(), copyOf(U32(31))
	SUBQ(Load(Param("shift"), GP64()), distance)
	VMOVQ(distance, toSign)
	setZero(n)
	comment.Holds(values, "address of the next values")
	comment.Holds(left, "values left")
	comment.Holds(words, "address for their bits")
	comment.Holds(zeros, "address for the next value whose bit is clear")
	comment.Block("%s = address of the values whose bit is set, %s = their number", ones, n)
	comment.Holds(toSign, "the shift that moves the bit to the sign")
	forWholeVectors(lanes, left, func() {
		bits := partition(Mem{Base: values}, Mem{Base: zeros}, Mem{Base: ones, Index: n, Scale: 4}, toSign)
		comment.Block("Store the bits in %s, and move each output past the values that it got.", bits)
		if lanes == 8 {
			MOVB(bits.As8(), Mem{Base: words})
		} else {
			MOVW(bits.As16(), Mem{Base: words})
		}
		POPCNTQ(bits, bits)
		ADDQ(bits, n)
		NEGQ(bits)
		LEAQ(Mem{Base: zeros, Index: bits, Scale: 4, Disp: 4 * lanes}, zeros)
		ADDQ(U8(4*lanes), values)
		ADDQ(U8(lanes/8), words)
	})
	Store(n, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func partitionByCompress(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual {
	all, some, mask, bits := ZMM(), ZMM(), K(), GP64()
	comment.Block("%s = 16 values, %s = their bits. Compress the values of each kind, and store them.", all, mask)
	VMOVDQU32(values, all)
	VPSLLD(toSign, all, some)
	VPMOVD2M(some, mask)
	KMOVW(mask, bits.As32())
	VPCOMPRESSD(all, mask, some) // to a register: Zen 4 compresses to memory in microcode
	VMOVDQU32(some, ones)
	KNOTW(mask, mask)
	VPCOMPRESSD(all, mask, all)
	VMOVDQU32(all, zeros)
	return bits
}

func partitionByPermute(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual {
	all, some, orders, bits := YMM(), YMM(), GP64(), GP64()
	comment.Block("%s = 8 values, %s = their bits. For each kind, look up the permutation that brings it to the front.", all, bits)
	LEAQ(emit.Data("setLanes", 256, setBitPositions), orders)
	VMOVDQU(values, all)
	VPSLLD(toSign, all, some)
	VMOVMSKPS(some, bits.As32())
	for _, to := range []Mem{ones, zeros} {
		VPMOVZXBD(element(orders, bits), some)
		VPERMD(all, some, some)
		VMOVDQU(some, to)
		XORL(U32(0xff), bits.As32())
	}
	return bits
}

// setBitPositions lists the positions of the ones in an 8-bit mask, one a byte, from the
// low byte up: 0b1010 gives 0x0301. As a permutation it moves those lanes to the front.
func setBitPositions(mask int) (lanes U64) {
	for lane := 7; lane >= 0; lane-- {
		if mask>>lane&1 == 1 {
			lanes = lanes<<8 | U64(lane)
		}
	}
	return lanes
}
