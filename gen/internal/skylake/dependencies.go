package skylake

import (
	"regexp"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/listing"
)

// waitsForDestination matches the instructions that wait for their destination, although they
// only write it: POPCNT up to Cascade Lake, and the other two on Haswell and Broadwell.
var waitsForDestination = regexp.MustCompile(`^(POPCNT|TZCNT|LZCNT)[LQ]$`)

// BreakDependencies clears the destination before each such instruction that does not read it
// anyway. The registers of fn must be allocated. The XOR destroys nothing, since the
// instruction after it overwrites both the register and the flags, and reads neither.
func BreakDependencies(fn *ir.Function) {
	var nodes []ir.Node
	var previous *ir.Instruction // nil after a label, where control may come from elsewhere
	for _, node := range fn.Nodes {
		switch in := node.(type) {
		case ir.Label:
			previous = nil
		case *ir.Instruction:
			if waitsForDestination.MatchString(in.Opcode) {
				destination := reg.LookupID(in.OutputRegisters()[0].ID(), reg.S32)
				if !includes(in.InputRegisters(), destination) && !clears(previous, destination) {
					nodes = append(nodes, &ir.Instruction{Opcode: "XORL", Operands: []operand.Op{destination, destination}})
				}
			}
			previous = in
		}
		nodes = append(nodes, node)
	}
	fn.Nodes = nodes
}

func includes(registers []reg.Register, r reg.Register) bool {
	return slices.ContainsFunc(registers, func(other reg.Register) bool { return other.ID() == r.ID() })
}

func clears(in *ir.Instruction, r reg.Register) bool {
	return in != nil && isXOR(in.Opcode) && in.Operands[0].Asm() == r.Asm() && in.Operands[1].Asm() == r.Asm()
}

func isXOR(opcode string) bool { return opcode == "XORL" || opcode == "XORQ" }

var word = regexp.MustCompile(`\w+`)

// falseDependencies returns the instructions that wait for a destination which is
// neither part of their source nor just cleared.
func falseDependencies(fn listing.Function) []listing.Instruction {
	isTarget := map[int]bool{}
	for _, in := range fn.Instructions {
		if target, isJump := in.Target(); isJump {
			isTarget[target] = true
		}
	}
	var found []listing.Instruction
	var previous listing.Instruction
	for _, in := range fn.Instructions {
		if waitsForDestination.MatchString(in.Opcode) {
			source, destination := in.Operands[0], in.Operands[1]
			isRead := slices.Contains(word.FindAllString(source, -1), destination)
			isCleared := !isTarget[in.Start] && isXOR(previous.Opcode) &&
				slices.Equal(previous.Operands, []string{destination, destination})
			if !isRead && !isCleared {
				found = append(found, in)
			}
		}
		previous = in
	}
	return found
}
