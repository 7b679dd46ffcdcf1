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

// jumpsOnBoundaries returns the jumps in loops that cross or end on a boundary.
// A fused pair counts as one jump, and its first instruction stands for it.
func jumpsOnBoundaries(fn listing.Function) []listing.Instruction {
	var found []listing.Instruction
	for i, jump := range fn.Instructions {
		if _, isJump := jump.Target(); !isJump || !inLoop(fn, i) {
			continue
		}
		first := jump
		if i > 0 && jump.Opcode != "JMP" && mayFuse.MatchString(fn.Instructions[i-1].Opcode) {
			first = fn.Instructions[i-1]
		}
		if first.Start/boundary != jump.End/boundary {
			found = append(found, first)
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

// PadJumps moves each jump that jumpsOnBoundaries finds in the named functions of an assembly
// file to the next boundary. It returns the new text, and the machine code of those functions.
//
// Padding moves all that follows it, so a round pads only the first such jump of each
// function. A padded jump stays on the start of its 32 bytes, so the rounds come to an end.
func PadJumps(source []byte, names []string) ([]byte, []listing.Function, error) {
	for {
		functions, err := listing.Assemble(source)
		if err != nil {
			return nil, nil, err
		}
		functions = slices.DeleteFunc(functions, func(fn listing.Function) bool { return !slices.Contains(names, fn.Name) })
		lines, done := strings.Split(string(source), "\n"), true
		for _, fn := range slices.Backward(functions) { // so that the line numbers still to be used hold
			jumps := jumpsOnBoundaries(fn)
			if len(jumps) == 0 {
				continue
			}
			at := afterPreviousInstruction(lines, jumps[0].Line-1)
			if lines[at-1] == padding {
				return nil, nil, fmt.Errorf("%s: padding does not move %s", fn.Name, jumps[0])
			}
			lines, done = slices.Insert(lines, at, padding), false
		}
		if done {
			return source, functions, nil
		}
		source = []byte(strings.Join(lines, "\n"))
	}
}

const padding = "\tPCALIGN $32 // for the next jump: Intel's JCC erratum"

// afterPreviousInstruction goes up from lines[i] past its labels and comments,
// so that a jump to one of the labels skips the padding.
func afterPreviousInstruction(lines []string, i int) int {
	for lines[i-1] == "" || strings.HasPrefix(lines[i-1], "\t//") || strings.HasSuffix(lines[i-1], ":") {
		i--
	}
	return i
}
