package comment_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
)

func compile(t *testing.T, body func()) *ir.Function {
	t.Helper()
	context := emit.NewFile()
	Function("f")
	body()
	RET()
	file, err := context.Result()
	if err == nil {
		err = pass.Compile.Execute(file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Functions()[0]
}

// sumLoop is a well commented function, but for the one fault that is asked for.
func sumLoop(fault string) func() {
	return func() {
		unless := func(name string, write func()) {
			if fault != name && fault != "any register" {
				write()
			}
		}
		left, sum := GP64(), GP64()
		unless("does not start", func() { comment.Block("Add up the numbers to 9.") })
		MOVQ(U32(9), left)
		MOVQ(U32(0), sum)
		unless("", func() { comment.Holds(left, "numbers left") })
		unless("hold in loop again", func() { comment.Holds(sum, "their sum") })
		NOP()
		Label("again")
		unless("loop again does not start", func() { comment.Block("Add one number.") })
		ADDQ(left, sum)
		DECQ(left)
		JNZ(LabelRef("again"))
		for range 16 { // with the loop and RET, the longest block allowed
			NOP()
		}
		switch fault {
		case "more than 20 instructions":
			NOP()
		case "not in use":
			comment.Holds(left, "zero")
		}
	}
}

func TestEachRuleCanFail(t *testing.T) {
	if err := comment.Check(compile(t, sumLoop("none"))); err != nil {
		t.Errorf("good comments gave: %v", err)
	}
	for _, fault := range []string{
		"does not start", "loop again does not start", "hold in loop again", "more than 20 instructions", "not in use", "any register",
	} {
		if err := comment.Check(compile(t, sumLoop(fault))); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want %q", err, fault)
		}
	}
}

func TestCommentsNameTheRegistersOfTheInstructions(t *testing.T) {
	fn := compile(t, func() {
		other, word, vector := GP64(), GP64(), YMM()
		comment.Block("From %s to %s, and then %s.", word, vector.AsX(), vector)
		VMOVQ(word, vector.AsX())
		VMOVDQU(vector, Mem{Base: other})
	})
	comment.Resolve(fn)
	move, store := fn.Instructions()[0].Operands, fn.Instructions()[1].Operands
	want := "From " + move[0].Asm() + " to " + move[1].Asm() + ", and then " + store[0].Asm() + "."
	if got := fn.Nodes[0].(*ir.Comment).Lines; !slices.Equal(got, []string{want}) {
		t.Errorf("got %q, want %q", got, want)
	}
}
