package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/table"
)

// A node's positions go to its children like this, with r the ones before p:
//
//	this level   ── p ──────────────────────────────
//	next level   ── p-r ────────│── zeros+r ────────
//	                zero child      one child

func init() {
	span := nodeType{"layout.Span", []string{"Lo", "Hi"}}
	flanked := nodeType{"layout.Flanked", []string{"Lo", "InnerLo", "InnerHi", "Hi"}}
	table.Add("project", countingKernel("Project", span.project), countingKernel("ProjectFlanked", flanked.project))
}

// A nodeType is a struct of rising positions and a Prefix.
type nodeType struct {
	name string
	ends []string
}

func (n nodeType) field(node reg.Register, name string) Mem { return emit.Field(node, n.name, name) }

func (n nodeType) size() int { return emit.SizeOf(n.name) }

func (n nodeType) project(c blockCounter) {
	level := bitVector{Load(Param("l"), GP64())} // a Level starts with its Bits
	src, srcEnd := Load(Param("src").Base(), GP64()), Load(Param("src").Len(), GP64())
	dst := Load(Param("dst").Base(), GP64())
	IMUL3Q(U32(n.size()), srcEnd, srcEnd)
	ADDQ(src, srcEnd)
	// This costs nothing if the level above has done it, and otherwise overlaps the misses.
	n.prefetch(level, src, srcEnd, "parent")
	JMP(LabelRef("more_nodes"))

	Label("node")
	ranks := make([]reg.GPVirtual, len(n.ends))
	for e, end := range n.ends {
		ranks[e] = level.rank(c, copyOf(n.field(src, end)))
	}
	jumpUnlessRising(ranks, level.field("Ones"), "next_node")
	zeros, child := level.load("Len"), make([]reg.GPVirtual, len(n.ends))
	SUBQ(level.field("Ones"), zeros)
	for e, end := range n.ends {
		child[e] = copyOf(n.field(src, end))
		SUBQ(ranks[e], child[e])
		ADDQ(zeros, ranks[e])
	}
	jumpUnlessRising(child, zeros, "next_node")
	n.keep(dst, src, child, 0)
	n.keep(dst, src, ranks, 1)
	Label("next_node")
	ADDQ(U8(n.size()), src)
	Label("more_nodes")
	CMPQ(src, srcEnd)
	JCS(LabelRef("node"))

	first, next := Load(Param("dst").Base(), GP64()), copyOf(emit.Field(level.at, "layout.Level", "Next"))
	TESTQ(next, next)
	JZ(LabelRef("done"))
	n.prefetch(bitVector{next}, first, dst, "child")
	Label("done")
	SUBQ(first, dst)
	n.count(dst)
	Store(dst, ReturnIndex(0))
}

// jumpUnlessRising checks that 0 <= xs[0] <= xs[1] <= ... <= limit. Only a damaged level fails.
func jumpUnlessRising(xs []reg.GPVirtual, limit Op, damaged LabelRef) {
	for i, x := range xs {
		if i+1 < len(xs) {
			CMPQ(x, xs[i+1])
		} else {
			CMPQ(x, limit)
		}
		JHI(damaged)
	}
}

// keep writes a child of src at dst, and moves dst past it if it survives, without
// a branch. It overwrites ends.
func (n nodeType) keep(dst, src reg.Register, ends []reg.GPVirtual, bit int) {
	for e, end := range n.ends {
		MOVQ(ends[e], n.field(dst, end))
	}
	length, spare := ends[len(ends)-1], ends[0]
	SUBQ(ends[0], length)
	MOVQ(n.field(src, "Prefix"), spare)
	LEAQ(Mem{Base: spare, Index: spare, Scale: 1, Disp: bit}, spare)
	MOVQ(spare, n.field(dst, "Prefix"))
	if len(ends) == 4 { // a child that is all middle counts as empty
		middle := ends[2]
		SUBQ(ends[1], middle)
		SUBQ(length, middle)
		CMOVQEQ(middle, length)
	}
	Load(Param("minLen"), spare)
	CMPQ(length, spare)
	LEAQ(Mem{Base: dst, Disp: n.size()}, spare)
	CMOVQGE(spare, dst)
}

// prefetch starts the misses of every rank that the nodes from first to end need in b.
func (n nodeType) prefetch(b bitVector, first, end reg.Register, label string) {
	node, words, counts := copyOf(first), b.load("Words"), b.load("Counts")
	JMP(LabelRef(label + "_next"))
	Label(label)
	for _, name := range n.ends {
		prefetchRank(words, counts, n.field(node, name))
	}
	ADDQ(U8(n.size()), node)
	Label(label + "_next")
	CMPQ(node, end)
	JCS(LabelRef(label))
}

// count divides the bytes of some nodes, fewer than 2^32, by their size.
func (n nodeType) count(bytes reg.Register) {
	IMUL3Q(U32(1<<32/n.size()+1), bytes, bytes)
	SHRQ(U8(32), bytes)
}
