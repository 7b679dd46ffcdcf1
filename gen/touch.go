package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("touch", table.Kernel{Name: "Touch", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: touchByPrefetch},
	}})
}

// touchByPrefetch does not wait for the bytes, and needs no bounds: a prefetch never faults.
func touchByPrefetch() {
	data := Load(Param("data").Base(), GP64())
	offset, left := Load(Param("offsets").Base(), GP64()), Load(Param("offsets").Len(), GP64())
	at := GP64()
	JMP(LabelRef("next"))

	Label("offset")
	MOVQ(Mem{Base: offset}, at)
	PREFETCHT0(Mem{Base: data, Index: at, Scale: 1})
	ADDQ(U8(8), offset)

	Label("next")
	DECQ(left)
	JGE(LabelRef("offset"))
	RET()
}
