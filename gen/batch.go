package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
)

// A batch emits loops over the queries in a slice parameter.
type batch struct {
	query reg.GPVirtual // the index of the current query; after a loop, their number
	end   reg.Register  // the number of queries
	loops int           // emitted so far, to give each its own labels
}

// A stage is the body of such a loop. It gets the index of a query, and a label to
// jump to if it has nothing to do for that query.
type stage func(query reg.Register, skip LabelRef)

// A schedule runs two stages on every query, so that work finds in the cache what
// prefetch has asked for. The two schedules are prefetchFirst and prefetchAhead.
type schedule func(b *batch, prefetch, work stage)

// inBatch emits loops over the parameter named queries, and a jump around them for
// when it is empty. It returns the register that holds the index of the current query.
func inBatch(queries string, loops func(*batch)) reg.Register {
	comment.Block("An empty batch has nothing to do.")
	b := batch{end: Load(Param(queries).Len(), GP64()), query: GP64()}
	setZero(b.query)
	TESTQ(b.end, b.end)
	JZ(LabelRef("batch_done"))
	comment.Holds(b.end, "number of queries")
	comment.Holds(b.query, "index of the current query")
	loops(&b)
	Label("batch_done")
	return b.query
}

// each runs s on every query.
func (b *batch) each(s stage) { b.from(0, s) }

// from runs s on every index from first, which may be negative, to the last query.
func (b *batch) from(first int32, s stage) {
	b.loops++
	label := fmt.Sprint("stage_", b.loops)
	MOVQ(I32(first), b.query)
	emit.Align(32)
	Label(label)
	comment.Block(fmt.Sprintf("Loop %d over the queries.", b.loops))
	s(b.query, LabelRef(label+"_next"))
	Label(label + "_next")
	INCQ(b.query)
	CMPQ(b.query, b.end)
	JLT(LabelRef(label))
}

// prefetchFirst prefetches for all the queries in one loop, and works in a second. It
// suits short work: a prefetch that misses the TLB stays in the reorder buffer until
// the page walk ends, so a loop of nothing else keeps the most misses in flight.
func (b *batch) prefetchFirst(prefetch, work stage) {
	b.each(prefetch)
	b.each(work)
}

// prefetchAhead is one loop that prefetches a fixed distance ahead of the query that it
// works on. It suits longer work, during which prefetchFirst would leave memory idle.
func (b *batch) prefetchAhead(prefetch, work stage) {
	const distance = 24
	b.from(-distance, func(query reg.Register, skip LabelRef) {
		ahead, zero, prefetched, noMore := GP64(), GP64(), skip+"_prefetched", skip+"_no_more"
		comment.Block(fmt.Sprintf("%%s = the query to prefetch for, %d ahead, if there is one.", distance), ahead)
		LEAQ(Mem{Base: query, Disp: distance}, ahead)
		CMPQ(ahead, b.end)
		JGE(noMore)
		prefetch(ahead, prefetched)
		Label(string(prefetched))
		comment.Block("While %s is negative there is only prefetching to do.", query)
		TESTQ(query, query)
		JS(skip)
		Label(string(noMore))
		comment.Block("A short batch gets here while %s is negative, and skips to its first query.", query)
		setZero(zero)
		TESTQ(query, query)
		CMOVQLT(zero, query)
		work(query, skip)
	})
}
