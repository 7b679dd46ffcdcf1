package skylake

import (
	"slices"
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/listing"
)

// file returns an assembly file with one function, f. A semicolon in body ends a line.
func file(body string) []byte {
	text := "TEXT ·f(SB), 4, $0\n"
	for line := range strings.SplitSeq(body+"; RET", "; ") {
		if !strings.HasSuffix(line, ":") {
			text += "\t"
		}
		text += line + "\n"
	}
	return []byte(text)
}

// skip takes up n bytes.
func skip(n int) string { return strings.Repeat("CLC; ", n) }

func verdict(t *testing.T, source []byte) error {
	t.Helper()
	functions, err := listing.Assemble(source)
	if err != nil {
		t.Fatal(err)
	}
	return Check(functions[0])
}

// Each fault stands beside the nearest thing that is allowed. DECQ and CMPQ take 3 bytes, a jump 2.
func TestCheckCanFail(t *testing.T) {
	const waits, onBoundary = "waits for the old value", "32-byte boundary"
	for _, c := range []struct{ name, message, bad, good string }{
		{"register", waits, "POPCNTQ AX, BX", "POPCNTQ BX, BX"},
		{"memory", waits, "POPCNTL (R10)(AX*8), R11", "POPCNTL (R10)(AX*8), AX"},
		{"another cleared", waits, "XORL AX, AX; TZCNTQ AX, BX", "XORL BX, BX; TZCNTQ AX, BX"},
		{"not cleared", waits, "XORL AX, BX; LZCNTQ AX, BX", "XORQ BX, BX; LZCNTQ AX, BX"},
		{"cleared once", waits, "XORL BX, BX; loop:; POPCNTQ AX, BX; JNE loop", "loop:; XORL BX, BX; POPCNTQ AX, BX; JNE loop"},
		{"ends on it", onBoundary, "loop:; " + skip(30) + "JNE loop", "loop:; " + skip(29) + "JNE loop"},
		{"crosses it", onBoundary, "loop:; " + skip(31) + "JMP loop", "loop:; " + skip(32) + "JMP loop"},
		{"fused", onBoundary, "loop:; " + skip(29) + "DECQ AX; JNE loop", "loop:; " + skip(29) + "NEGQ AX; JNE loop"},
		{"inside a loop", onBoundary,
			"loop:; " + skip(28) + "CMPQ AX, BX; JEQ on; CLC; on:; JNE loop", skip(28) + "CMPQ AX, BX; JEQ on; CLC; on:; CLC"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if err := verdict(t, file(c.bad)); err == nil || !strings.Contains(err.Error(), c.message) {
				t.Errorf("the fault gave: %v", err)
			}
			if err := verdict(t, file(c.good)); err != nil {
				t.Errorf("sound code gave: %v", err)
			}
		})
	}
}

func TestPadJumps(t *testing.T) {
	// Padding the first jump pushes the second onto a boundary.
	source := file("loop:; " + skip(28) + "CMPQ AX, BX; JEQ test; " + skip(23) + "test:; DECQ AX; JNE loop")
	padded, _, err := PadJumps(source, []string{"f"})
	if err != nil {
		t.Fatal(err)
	}
	if err := verdict(t, padded); err != nil {
		t.Error(err)
	}
	if text := string(padded); !strings.Contains(text, padding+"\ntest:") || strings.ReplaceAll(text, padding+"\n", "") != string(source) {
		t.Errorf("want only padding added, some of it before the label, but got\n%s", text)
	}
	if same, _, err := PadJumps(source, []string{"another"}); err != nil || !slices.Equal(same, source) {
		t.Errorf("a function that was not named gave %v and\n%s", err, same)
	}
}

func TestPaddingStaysOutOfTheLoopIfItCan(t *testing.T) {
	for length, before := range map[int]string{25: "loop:", 27: "test:"} {
		padded, _, err := PadJumps(file("JMP test; loop:; "+skip(length)+"test:; DECQ AX; JGE loop"), []string{"f"})
		if text := string(padded); err != nil || strings.Count(text, padding) != 1 || !strings.Contains(text, padding+"\n"+before) {
			t.Errorf("want padding only before %s but got %v and\n%s", before, err, text)
		}
	}
}

func TestBreakDependencies(t *testing.T) {
	c := build.NewContext()
	c.Function("f")
	c.POPCNTQ(RAX, RBX)
	c.POPCNTL(EAX, EAX)
	c.POPCNTQ(Mem{Base: RAX, Index: RCX, Scale: 8}, RCX)
	c.XORL(EDX, EDX)
	c.TZCNTQ(RAX, RDX)
	c.XORL(ESI, ESI)
	c.Label("loop")
	c.TZCNTL(EAX, ESI)
	c.JNE(LabelRef("loop"))
	c.RET()
	compiled, err := c.Result()
	if err == nil {
		err = pass.Compile.Execute(compiled)
	}
	if err != nil {
		t.Fatal(err)
	}
	fn := compiled.Functions()[0]
	BreakDependencies(fn)
	var got []string
	for _, in := range fn.Instructions() {
		if in.Opcode == "XORL" {
			got = append(got, "clear "+in.Operands[1].Asm())
		} else {
			got = append(got, in.Opcode)
		}
	}
	want := []string{"clear BX", "POPCNTQ", "POPCNTL", "POPCNTQ", "clear DX", "TZCNTQ", "clear SI", "clear SI", "TZCNTL", "JNE", "RET"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
