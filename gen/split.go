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
	table.Add("split", table.Kernel{Name: "Split", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: func() { split(8, partByPermuting) }},
		{Tier: tier.AVX512BW, Emit: func() { split(16, partByCompressing) }},
	}})
}

// A parter reads a vector of values and stores a vector at each of zeros and ones,
// which starts with the values of that kind. It returns their bits, which shifting
// up by toSign makes the signs.
type parter func(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual

// A store at zeros ends no later than the vector just read, so it may work in place.
func split(lanes int, part parter) {
	s := Load(Param("s"), GP64())
	field := func(name string) reg.GPVirtual { return copyOf(emit.Field(s, "layout.Split", name)) }
	words, zeros, ones, values, left := field("Words"), field("Zeros"), field("Ones"), field("Values"), field("Values.len")
	n, toSign, distance := GP64(), XMM(), copyOf(U32(31))
	SUBQ(Load(Param("shift"), GP64()), distance)
	VMOVQ(distance, toSign)
	XORL(n.As32(), n.As32())
	JMP(LabelRef("next"))

	emit.Align(32)
	Label("vector")
	bits := part(Mem{Base: values}, Mem{Base: zeros}, Mem{Base: ones, Index: n, Scale: 4}, toSign)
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
	Label("next")
	SUBQ(U8(lanes), left)
	JGE(LabelRef("vector"))

	Store(n, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func partByCompressing(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual {
	all, some, mask, bits := ZMM(), ZMM(), K(), GP64()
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

func partByPermuting(values, zeros, ones Mem, toSign reg.VecVirtual) reg.GPVirtual {
	all, some, orders, bits := YMM(), YMM(), GP64(), GP64()
	LEAQ(emit.Data("setLanes", 256, setLanes), orders)
	VMOVDQU(values, all)
	VPSLLD(toSign, all, some)
	VMOVMSKPS(some, bits.As32())
	for _, to := range []Mem{ones, zeros} {
		VPMOVZXBD(Mem{Base: orders, Index: bits, Scale: 8}, some)
		VPERMD(all, some, some)
		VMOVDQU(some, to)
		XORL(U32(0xff), bits.As32())
	}
	return bits
}

// setLanes lists the set bits of mask, one a byte.
func setLanes(mask int) (lanes U64) {
	for lane := 7; lane >= 0; lane-- {
		if mask>>lane&1 == 1 {
			lanes = lanes<<8 | U64(lane)
		}
	}
	return lanes
}
