package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
)

// A batch emits loops over the elements of a slice parameter.
type batch struct {
	query reg.GPVirtual // the element's number, and after a loop the slice's length
	end   reg.Register
	loops int
}

// A stage gets a query's number, and a label to jump to if it has nothing to do.
type stage func(query reg.Register, skip LabelRef)

// A schedule runs two stages on every query. The second finds what it needs prefetched by the first.
type schedule func(b *batch, prefetch, work stage)

// inBatch skips the loops if there are no queries, and returns the register that numbers them.
func inBatch(queries string, loops func(*batch)) reg.Register {
	b := batch{end: Load(Param(queries).Len(), GP64()), query: GP64()}
	XORL(b.query.As32(), b.query.As32())
	TESTQ(b.end, b.end)
	JZ(LabelRef("batch_done"))
	loops(&b)
	Label("batch_done")
	return b.query
}

func (b *batch) each(s stage) { b.from(0, s) }

func (b *batch) from(first int32, s stage) {
	b.loops++
	label := fmt.Sprint("stage_", b.loops)
	MOVQ(I32(first), b.query)
	emit.Align(32)
	Label(label)
	s(b.query, LabelRef(label+"_next"))
	Label(label + "_next")
	INCQ(b.query)
	CMPQ(b.query, b.end)
	JLT(LabelRef(label))
}

// apart suits short work. A prefetch that misses the TLB holds its place in the core's
// window until the page walk ends, so a loop of nothing else keeps the most in flight.
func (b *batch) apart(prefetch, work stage) {
	b.each(prefetch)
	b.each(work)
}

// overlapped suits longer work, during which a loop of its own would leave memory idle.
func (b *batch) overlapped(prefetch, work stage) {
	const distance = 24
	b.from(-distance, func(query reg.Register, skip LabelRef) {
		ahead, zero, prefetched, noMore := GP64(), GP64(), skip+"_prefetched", skip+"_no_more"
		LEAQ(Mem{Base: query, Disp: distance}, ahead)
		CMPQ(ahead, b.end)
		JGE(noMore)
		prefetch(ahead, prefetched)
		Label(string(prefetched))
		TESTQ(query, query)
		JS(skip)
		Label(string(noMore)) // a short batch gets here early, and starts its work at once
		XORL(zero.As32(), zero.As32())
		TESTQ(query, query)
		CMOVQLT(zero, query)
		work(query, skip)
	})
}
