package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/tier"
)

func init() {
	table.Add("prefetch", table.Kernel{Name: "Prefetch", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: prefetchExtents},
	}})
}

func prefetchExtents() {
	const line = 64
	extent, left := Load(Param("extents").Base(), GP64()), Load(Param("extents").Len(), GP64())
	at, end := GP64(), GP64()
	JMP(LabelRef("next"))

	Label("extent")
	MOVQ(emit.Field(extent, "layout.Extent", "Base"), at)
	MOVQ(at, end)
	ADDQ(emit.Field(extent, "layout.Extent", "Lo"), at)
	ADDQ(emit.Field(extent, "layout.Extent", "Hi"), end)
	ANDQ(I8(-line), at)
	Label("line")
	PREFETCHT0(Mem{Base: at})
	ADDQ(U8(line), at)
	CMPQ(at, end)
	JCS(LabelRef("line"))
	ADDQ(U8(emit.SizeOf("layout.Extent")), extent)

	Label("next")
	DECQ(left)
	JGE(LabelRef("extent"))
	RET()
}
