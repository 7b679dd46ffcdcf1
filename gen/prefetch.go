package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/comment"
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
	const lineBytes = 64
	comment.Block("Prefetch the cache lines of each extent.")
	first, left := sliceParam("extents")
	extent, at, size, longest := pointer{first, "layout.Extent"}, GP64(), GP64(), GP64()
	MOVQ(U32(layout.MaxExtent), longest)
	comment.Holds(extent.at, "address of the next extent")
	comment.Holds(left, "extents left")
	comment.Holds(longest, "the most bytes to prefetch of one")
	countDown("extent", left, func() {
		comment.Block("%s = start of the extent's first cache line, %s = bytes from there to its end.", at, size)
		MOVQ(extent.field("Lo"), at)
		MOVQ(extent.field("Hi"), size)
		SUBQ(at, size)
		clampTo(size, longest)
		ADDQ(extent.field("Base"), at)
		ADDQ(at, size)
		ANDQ(I8(-lineBytes), at)
		SUBQ(at, size)
		Label("line")
		comment.Block("Prefetch one line.")
		PREFETCHT0(Mem{Base: at})
		ADDQ(U8(lineBytes), at)
		SUBQ(U8(lineBytes), size)
		JG(LabelRef("line"))
		extent.advance()
	})
	RET()
}
