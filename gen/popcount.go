package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/internal/tier"
)

func init() {
	table.Add("popcount", table.Kernel{Name: "PopcountWords", Versions: []table.Version{
		{Tier: tier.AVX2, Emit: popcountByWord},
	}})
}

func popcountByWord() {
	words, left := Load(Param("a").Base(), GP64()), Load(Param("a").Len(), GP64())
	total, ones := GP64(), GP64()
	XORL(total.As32(), total.As32())
	JMP(LabelRef("next"))
	Label("word")
	POPCNTQ(Mem{Base: words, Index: left, Scale: 8}, ones)
	ADDQ(ones, total)
	Label("next")
	DECQ(left)
	JGE(LabelRef("word"))
	Store(total, ReturnIndex(0))
	RET()
}
