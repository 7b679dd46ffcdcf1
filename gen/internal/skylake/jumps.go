package skylake

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wavetop/wavetop/gen/internal/listing"
)

// Since the microcode for Intel's jump conditional code (JCC) erratum, 32 bytes of code stay out of
// the decoded cache if a jump crosses or ends on their boundary. Go pads compiled code against
// that, but not assembly. The linker starts every function on such a boundary.
const boundary = 32

// mayFuse matches the instructions that can make one operation with a conditional jump after
// them. A few operands and conditions prevent it, and to overlook that costs only padding.
var mayFuse = regexp.MustCompile(`^(CMP|TEST|ADD|SUB|AND|INC|DEC)[BWLQ]$`)

// A jump is the instructions from first to last of a function: one, or a fused pair.
type jump struct{ first, last int }

// jumpsOnBoundaries returns the jumps in loops that cross or end on a boundary, among the
// instructions from start on, supposing that the one at start is aligned.
func jumpsOnBoundaries(fn listing.Function, start int) []jump {
	origin := fn.Instructions[start].Start
	var found []jump
	for i, in := range fn.Instructions {
		if _, isJump := in.Target(); i < start || !isJump || !inLoop(fn, i) {
			continue
		}
		j := jump{i, i}
		if i > 0 && in.Opcode != "JMP" && mayFuse.MatchString(fn.Instructions[i-1].Opcode) {
			j.first--
		}
		if (fn.Instructions[j.first].Start-origin)/boundary != (in.End-origin)/boundary {
			found = append(found, j)
		}
	}
	return found
}

// inLoop reports whether instruction i, or a later one, jumps back to it or before it.
func inLoop(fn listing.Function, i int) bool {
	return slices.ContainsFunc(fn.Instructions[i:], func(in listing.Instruction) bool {
		target, isJump := in.Target()
		return isJump && target <= fn.Instructions[i].Start
	})
}

// toAlign returns the instruction to put on a boundary so that j comes off one. Padding after
// a JMP is never executed, so that place is taken if it suits every jump up to j.
// Otherwise it is j itself.
func toAlign(fn listing.Function, j jump) listing.Instruction {
	for i := j.first; i > 0 && fn.Instructions[i].Opcode != "PCALIGN"; i-- {
		if fn.Instructions[i-1].Opcode != "JMP" {
			continue
		}
		if left := jumpsOnBoundaries(fn, i); len(left) == 0 || left[0].last > j.last {
			return fn.Instructions[i]
		}
	}
	return fn.Instructions[j.first]
}

// PadJumps moves the jumps in loops off the boundaries, in the named functions of an
// assembly file. It returns the new text, and the machine code of those functions.
//
// Padding moves all that follows it, so a round mends only the first such jump of each
// function. No place is padded twice, so the rounds come to an end.
func PadJumps(source []byte, names []string) ([]byte, []listing.Function, error) {
	for {
		functions, err := listing.Assemble(source)
		if err != nil {
			return nil, nil, err
		}
		functions = slices.DeleteFunc(functions, func(fn listing.Function) bool { return !slices.Contains(names, fn.Name) })
		lines, done := strings.Split(string(source), "\n"), true
		for _, fn := range slices.Backward(functions) { // so that the line numbers still to be used hold
			jumps := jumpsOnBoundaries(fn, 0)
			if len(jumps) == 0 {
				continue
			}
			in := toAlign(fn, jumps[0])
			at := afterPreviousInstruction(lines, in.Line-1)
			if lines[at-1] == padding {
				return nil, nil, fmt.Errorf("%s: padding does not move %s", fn.Name, in)
			}
			lines, done = slices.Insert(lines, at, padding), false
		}
		if done {
			return source, functions, nil
		}
		source = []byte(strings.Join(lines, "\n"))
	}
}

const padding = "\tPCALIGN $32 // keeps a jump off a 32-byte boundary"

// afterPreviousInstruction goes up from lines[i] past its labels and comments,
// so that a jump to one of the labels skips the padding.
func afterPreviousInstruction(lines []string, i int) int {
	for lines[i-1] == "" || strings.HasPrefix(lines[i-1], "\t//") || strings.HasSuffix(lines[i-1], ":") {
		i--
	}
	return i
}
