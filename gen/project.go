package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
)

// To project a node of a wavelet matrix is to find its two children on the next level.
// There the level's zeros come first, and then its ones. So with r ones before it,
// position p leads to p-r in the zero child, and to zeros+r in the one child:
//
//	this level   ── p ──────────────────────────────
//	next level   ── p-r ────────│── zeros+r ────────
//	                zero child      one child

func init() {
	span := nodeType{"layout.Span", []string{"Lo", "Hi"}}
	flanked := nodeType{"layout.Flanked", []string{"Lo", "InnerLo", "InnerHi", "Hi"}}
	table.Add("project", countingKernel("Project", span.project), countingKernel("ProjectFlanked", flanked.project))
}

// A nodeType describes a struct that has a Prefix and some positions in a level.
type nodeType struct {
	name string
	ends []string // the fields that are positions, from the lowest to the highest
}

func (n nodeType) at(address reg.Register) pointer { return pointer{address, n.name} }

func (n nodeType) size() int { return emit.SizeOf(n.name) }

func (n nodeType) project(c blockCounter) {
	comment.Block("Write the children of each node in src to dst.")
	level := bitVectorAt(Load(Param("l"), GP64())) // a Level starts with its Bits
	src, srcEnd := sliceParam("src")
	dst := Load(Param("dst").Base(), GP64())
	IMUL3Q(U32(n.size()), srcEnd, srcEnd)
	ADDQ(src, srcEnd)
	comment.Holds(level.at, "address of the level")
	comment.Holds(src, "address of the next node")
	comment.Holds(srcEnd, "address after the last node")
	comment.Holds(dst, "address for the next child")
	// The call for the level above has mostly prefetched these already, and then this
	// is cheap. Otherwise it makes their cache misses overlap.
	n.prefetch(level, src, srcEnd, "parent")
	forEach("node", n.at(src), srcEnd, func() { n.projectNode(c, level, n.at(dst), n.at(src)) })

	comment.Block("If there is a next level, prefetch in it for the children.")
	first, next := Load(Param("dst").Base(), GP64()), pointer{level.at, "layout.Level"}.load("Next")
	comment.Holds(first, "address of the first child")
	TESTQ(next, next)
	JZ(LabelRef("done"))
	n.prefetch(bitVectorAt(next), first, dst, "child")
	Label("done")
	comment.Block("Return the number of children: the bytes written, divided by a node's size.")
	SUBQ(first, dst)
	n.divideBySize(dst)
	Store(dst, ReturnIndex(0))
}

// projectNode appends to dst those children of the node src that are to be kept.
func (n nodeType) projectNode(c blockCounter, level bitVector, dst, src pointer) {
	ranks := make([]reg.GPVirtual, len(n.ends))
	for e, end := range n.ends {
		comment.Block("Rank the node's " + end + ".")
		ranks[e] = level.rank(c, src.load(end))
	}
	jumpUnlessSorted(ranks, level.field("Ones"), "next_node")
	comment.Block("With r ones before it, position p leads to p-r in the zero child, and to zeros+r in the one child.")
	zeros, zeroChild, oneChild := level.zeros(), make([]reg.GPVirtual, len(n.ends)), ranks
	for e, end := range n.ends {
		zeroChild[e] = src.load(end)
		SUBQ(ranks[e], zeroChild[e])
		ADDQ(zeros, oneChild[e])
	}
	jumpUnlessSorted(zeroChild, zeros, "next_node")
	n.appendChild(dst, src, zeroChild, 0)
	n.appendChild(dst, src, oneChild, 1)
	Label("next_node")
}

// jumpUnlessSorted checks that 0 <= xs[0] <= xs[1] <= ... <= limit. Only a damaged level fails.
func jumpUnlessSorted(xs []reg.GPVirtual, limit Op, damaged LabelRef) {
	comment.Block("Drop the node if those are out of order or too large, which takes a damaged level.")
	for i, x := range xs {
		if i+1 < len(xs) {
			CMPQ(x, xs[i+1])
		} else {
			CMPQ(x, limit)
		}
		JHI(damaged)
	}
}

// appendChild writes the child of src for bit at dst, and moves dst past it only if it
// is to be kept, which needs no branch. It overwrites ends, the child's positions.
func (n nodeType) appendChild(dst, src pointer, ends []reg.GPVirtual, bit int) {
	length, scratch := ends[len(ends)-1], ends[0]
	comment.Block("Write the "+[]string{"zero", "one"}[bit]+" child, [%s, %s).", ends[0], length)
	for e, end := range n.ends {
		MOVQ(ends[e], dst.field(end))
	}
	SUBQ(ends[0], length)
	MOVQ(src.field("Prefix"), scratch)
	LEAQ(Mem{Base: scratch, Index: scratch, Scale: 1, Disp: bit}, scratch)
	MOVQ(scratch, dst.field("Prefix"))
	if flanked := len(ends) == 4; flanked {
		comment.Block("If both of its flanks are empty, take its length for zero.")
		middle := ends[2]
		SUBQ(ends[1], middle)
		SUBQ(length, middle)
		CMOVQEQ(middle, length)
	}
	comment.Block("Keep it if its length, %s, is at least minLen.", length)
	Load(Param("minLen"), scratch)
	CMPQ(length, scratch)
	LEAQ(Mem{Base: dst.at, Disp: n.size()}, scratch)
	CMOVQGE(scratch, dst.at)
}

// prefetch prefetches in b for a rank at each position of the nodes from first to end.
func (n nodeType) prefetch(b bitVector, first, end reg.Register, kind string) {
	node, words, counts := n.at(copyOf(first)), b.load("Words"), b.load("Counts")
	comment.Block("%s = the "+kind+" to prefetch for; %s and %s = the words and the counts of its level.", node.at, words, counts)
	forEach("prefetch_"+kind, node, end, func() {
		for _, name := range n.ends {
			comment.Block("Prefetch the block and the count at its " + name + ".")
			prefetchRank(words, counts, node.field(name))
		}
	})
}

// divideBySize turns the bytes of a whole number of nodes, fewer than 2^32, into that
// number. It multiplies by the reciprocal of the size.
func (n nodeType) divideBySize(bytes reg.Register) {
	IMUL3Q(U32(1<<32/n.size()+1), bytes, bytes)
	SHRQ(U8(32), bytes)
}
