package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/comment"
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
	comment.Block("Prefetch the byte of data at each offset.")
	data := Load(Param("data").Base(), GP64())
	offset, left := sliceParam("offsets")
	comment.Holds(data, "address of data")
	comment.Holds(offset, "address of the next offset")
	comment.Holds(left, "offsets left")
	countDown("offset", left, func() {
		comment.Block("Prefetch one byte. A prefetch never faults, so the offset is not checked.")
		PREFETCHT0(Mem{Base: data, Index: copyOf(Mem{Base: offset}), Scale: 1})
		ADDQ(U8(8), offset)
	})
	RET()
}
