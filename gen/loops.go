package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
)

// Each of these loops has its test at the bottom and is entered by a jump to that
// test, so that an iteration takes one branch and the body may run no times.

// countDown runs body as many times as left says. In body, left is the number of iterations after this one.
func countDown(label string, left reg.Register, body func()) {
	JMP(LabelRef(label + "_test"))
	Label(label)
	body()
	Label(label + "_test")
	DECQ(left)
	JGE(LabelRef(label))
}

// forEach runs body with p at each struct of an array, up to the address end.
func forEach(label string, p pointer, end Op, body func()) {
	JMP(LabelRef(label + "_test"))
	Label(label)
	body()
	p.advance()
	Label(label + "_test")
	CMPQ(p.at, end)
	JCS(LabelRef(label))
}

// forWholeVectors runs body once for every lanes values of the number in left.
// Afterwards left is the remainder minus lanes.
func forWholeVectors(lanes int, left reg.Register, body func()) {
	JMP(LabelRef("vector_test"))
	emit.Align(64) // a short body then lies in one cache line, wherever the linker puts the function
	Label("vector")
	body()
	Label("vector_test")
	SUBQ(U8(lanes), left)
	JGE(LabelRef("vector"))
}
