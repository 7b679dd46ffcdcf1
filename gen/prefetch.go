package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/tier"
)

func init() {
	table.Add("prefetch", table.Kernel{Name: "Prefetch", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: prefetchExtents},
	}})
}

func prefetchExtents() {
	const line = 64
	extent, left := Load(Param("extents").Base(), GP64()), Load(Param("extents").Len(), GP64())
	at, size, longest := GP64(), GP64(), GP64()
	MOVQ(U32(layout.MaxExtent), longest)
	JMP(LabelRef("next"))

	Label("extent")
	MOVQ(emit.Field(extent, "layout.Extent", "Lo"), at)
	MOVQ(emit.Field(extent, "layout.Extent", "Hi"), size)
	SUBQ(at, size)
	CMPQ(size, longest)
	CMOVQHI(longest, size)
	ADDQ(emit.Field(extent, "layout.Extent", "Base"), at)
	ADDQ(at, size)
	ANDQ(I8(-line), at)
	SUBQ(at, size) // now from the start of the first line
	Label("line")
	PREFETCHT0(Mem{Base: at})
	ADDQ(U8(line), at)
	SUBQ(U8(line), size)
	JG(LabelRef("line"))
	ADDQ(U8(emit.SizeOf("layout.Extent")), extent)

	Label("next")
	DECQ(left)
	JGE(LabelRef("extent"))
	RET()
}
