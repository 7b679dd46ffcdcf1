// Package check rejects assembly that could pass its tests on one machine, and
// crash or run slowly on another.
package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/internal/kernel/tier"
)

// Function returns every fault of fn, a compiled version for tier t.
func Function(fn *ir.Function, t tier.Tier) error {
	// avo drops the flow graph at the end of compiling.
	if err := errors.Join(pass.LabelTarget(fn), pass.CFG(fn)); err != nil {
		return err
	}
	return errors.Join(
		withinTier(fn, t),
		noLegacySSE(fn),
		upperHalvesCleared(fn),
		framePointerKept(fn),
		r15SafeWhenShared(fn),
		gatherMasksRenewed(fn),
		emulatedCorrectly(fn),
	)
}

// baseline is what every amd64 CPU has.
var baseline = []tier.Feature{"CMOV", "MMX+", "SSE", "SSE2"}

// withinTier refuses an instruction that some CPU of tier t lacks.
func withinTier(fn *ir.Function, t tier.Tier) error {
	allowed := append(t.Features(), baseline...)
	for _, in := range fn.Instructions() {
		needs := in.ISA
		// avo hands out registers 16 to 31 under pressure, without noting what they need.
		if slices.ContainsFunc(in.Registers(), isHighVector) {
			needs = append(slices.Clone(needs), "AVX512VL")
		}
		for _, feature := range needs {
			if !slices.Contains(allowed, tier.Feature(feature)) {
				return fault(in, "requires %s, which the %s tier does not check", feature, t)
			}
		}
	}
	return nil
}

// noLegacySSE refuses SSE without a VEX prefix in a function that has VEX instructions:
// switching between the two stalls many CPUs.
func noLegacySSE(fn *ir.Function) error {
	isVEX := func(in *ir.Instruction) bool { return strings.HasPrefix(in.Opcode, "V") }
	if !slices.ContainsFunc(fn.Instructions(), isVEX) {
		return nil
	}
	for _, in := range fn.Instructions() {
		if !isVEX(in) && slices.ContainsFunc(in.Registers(), isVector) {
			return fault(in, "is legacy SSE among VEX instructions")
		}
	}
	return nil
}

// upperHalvesCleared wants VZEROUPPER between a write to a YMM or ZMM register and RET.
// Without it, the SSE code of the Go caller runs slowly.
func upperHalvesCleared(fn *ir.Function) error {
	dirties := func(r reg.Register) bool { return isVector(r) && r.Size() > 16 && !isHighVector(r) }
	clears := func(in *ir.Instruction) bool { return in.Opcode == "VZEROUPPER" || in.Opcode == "VZEROALL" }
	returns := func(in *ir.Instruction) bool { return in.IsTerminal }
	for _, in := range fn.Instructions() {
		if slices.ContainsFunc(in.OutputRegisters(), dirties) && reaches(in, returns, clears) {
			return fault(in, "reaches RET without VZEROUPPER")
		}
	}
	return nil
}

// framePointerKept refuses a write to BP. avo would save and restore it, but profilers
// follow it at any instruction.
func framePointerKept(fn *ir.Function) error {
	for _, in := range fn.Instructions() {
		if includes(in.OutputRegisters(), reg.RBP) {
			return fault(in, "clobbers BP: keep at most 14 general registers live")
		}
	}
	return nil
}

// r15SafeWhenShared refuses a function that uses both R15 and a symbol from outside its
// file: with dynamic linking, the assembler reaches such a symbol through R15. The
// file's own constants are addressed directly.
func r15SafeWhenShared(fn *ir.Function) error {
	usesR15 := func(in *ir.Instruction) bool { return includes(in.Registers(), reg.R15) }
	if !slices.ContainsFunc(fn.Instructions(), usesR15) {
		return nil
	}
	for _, in := range fn.Instructions() {
		for _, op := range in.Operands {
			if m, ok := op.(operand.Mem); ok && m.Base == reg.StaticBase && !m.Symbol.Static {
				return fault(in, "clobbers R15 under dynamic linking")
			}
		}
	}
	return nil
}

// gatherMasksRenewed wants a mask set again before it is read after a gather or a
// scatter. Those clear their mask, and avo does not know it.
func gatherMasksRenewed(fn *ir.Function) error {
	for _, in := range fn.Instructions() {
		if !strings.Contains(in.Opcode, "GATHER") && !strings.Contains(in.Opcode, "SCATTER") {
			continue
		}
		mask, isAVX512 := in.Operands[1].(reg.Register)
		if !isAVX512 {
			mask, _ = in.Operands[0].(reg.Register)
		}
		reads := func(next *ir.Instruction) bool { return includes(next.InputRegisters(), mask) && !setsAllOnes(next) }
		writes := func(next *ir.Instruction) bool { return includes(next.OutputRegisters(), mask) }
		if reaches(in, reads, writes) {
			return fault(in, "clears its mask, which is read again")
		}
	}
	return nil
}

// setsAllOnes recognises comparing a register with itself, whose value does not matter.
func setsAllOnes(in *ir.Instruction) bool {
	return (strings.HasPrefix(in.Opcode, "KXNOR") || strings.HasPrefix(in.Opcode, "VPCMPEQ")) &&
		in.Operands[0].Asm() == in.Operands[1].Asm()
}

// emulatedCorrectly refuses the instructions that Bochs 2.7 gets wrong, because machines
// without AVX-512 test those tiers under it.
func emulatedCorrectly(fn *ir.Function) error {
	for _, in := range fn.Instructions() {
		if bochsMiscomputes(in) {
			return fault(in, "is miscomputed by Bochs, so it cannot be tested everywhere")
		}
	}
	return nil
}

func bochsMiscomputes(in *ir.Instruction) bool {
	masked := slices.ContainsFunc(in.Operands, operand.IsK)
	switch in.Opcode {
	case "VPCONFLICTD", "VPCONFLICTQ", "VPSHUFBITQMB", "VGF2P8AFFINEQB":
		return true
	case "VPCOMPRESSB", "VPCOMPRESSW": // wrong when the mask is all ones, which only a run can tell
		return operand.IsZMM(in.Operands[0])
	case "VPMULTISHIFTQB":
		return masked
	case "VPEXPANDB", "VPEXPANDW":
		return masked && operand.IsMem(in.Operands[0])
	case "KSHIFTLW", "KSHIFTRW":
		return in.Operands[0] == operand.U8(15)
	}
	return false
}

func fault(in *ir.Instruction, format string, args ...any) error {
	operands := make([]string, len(in.Operands))
	for i, op := range in.Operands {
		operands[i] = op.Asm()
	}
	return fmt.Errorf("%s %s %s", in.OpcodeWithSuffixes(), strings.Join(operands, ", "), fmt.Sprintf(format, args...))
}
