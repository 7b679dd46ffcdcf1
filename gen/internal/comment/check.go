package comment

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// longestBlock is the most instructions that may follow one comment.
const longestBlock = 20

// Check returns what is missing from the comments of fn, or wrong in them. It comes
// after register allocation and before Resolve. The rules are:
//
//   - The function and each of its loops start with a comment, and no more than
//     longestBlock instructions follow one.
//   - Some comment names a register, and every register that carries a value into a
//     loop has been named by then.
//   - A register that a comment names is in use there: its value is still to be read,
//     or the code after the comment computes it.
func Check(fn *ir.Function) error {
	var (
		faults       []error
		instructions = fn.Instructions()
		next         int                 // index in instructions of the one to come
		uncommented  int                 // instructions since the last comment
		named        = map[reg.ID]bool{} // by the comments so far
		loop         ir.Label            // the loop that starts at the next instruction, if any
		last         string              // the latest comment
		commented    bool                // whether the next instruction has a comment
	)
	fail := func(format string, args ...any) { faults = append(faults, fmt.Errorf(format, args...)) }
	for _, node := range fn.Nodes {
		switch n := node.(type) {
		case ir.Label:
			if jumpsTo(instructions[next:], n) {
				loop = n
			}
		case *ir.Comment:
			commented, uncommented = true, 0
			for _, line := range n.Lines {
				last = resolved(fn, line)
				for _, text := range placeholder.FindAllString(line, -1) {
					id, _ := parsePlaceholder(text)
					named[id] = true
					if !inUse(instructions, next, id) {
						fail("comment %q names %s, which is not in use there", last, resolved(fn, text))
					}
				}
			}
		case *ir.Instruction:
			if next == 0 && !commented {
				fail("does not start with a comment: add a comment.Block")
			}
			if loop != "" && !commented {
				fail("loop %s does not start with a comment: add a comment.Block", loop)
			}
			if unnamed := unnamedInputs(fn, n, named); loop != "" && len(unnamed) > 0 {
				fail("no comment says what %v hold in loop %s: add a comment.Holds for each", unnamed, loop)
			}
			if uncommented++; uncommented == longestBlock+1 {
				fail("more than %d instructions come after %q: add a comment.Block", longestBlock, last)
			}
			next, loop, commented = next+1, "", false
		}
	}
	if len(named) == 0 {
		fail("no comment says what any register holds: add a comment.Holds")
	}
	return errors.Join(faults...)
}

func jumpsTo(instructions []*ir.Instruction, label ir.Label) bool {
	return slices.ContainsFunc(instructions, func(in *ir.Instruction) bool {
		target := in.TargetLabel()
		return target != nil && *target == label
	})
}

// inUse reports whether a virtual register is live just before instruction next, or
// anywhere after. The one before is asked too, since avo may have deleted the register's
// last reader, a move to the same real register.
func inUse(instructions []*ir.Instruction, next int, id reg.ID) bool {
	return next > 0 && instructions[next-1].LiveOut[id] != 0 ||
		slices.ContainsFunc(instructions[next:], func(in *ir.Instruction) bool { return in.LiveIn[id]|in.LiveOut[id] != 0 })
}

// unnamedInputs returns the real names of the virtual registers that are live at in and not yet named.
func unnamedInputs(fn *ir.Function, in *ir.Instruction, named map[reg.ID]bool) (names []string) {
	// What is live at the entry has no value: avo takes KXNOR K1, K1, K1 and the like to read K1.
	undefined := fn.Instructions()[0].LiveIn
	for _, id := range slices.Sorted(maps.Keys(in.LiveIn)) {
		if in.LiveIn[id] == 0 || !id.IsVirtual() || named[id] || undefined[id] != 0 {
			continue
		}
		widest := reg.S64
		if id.Kind() == reg.KindVector {
			widest = reg.S512
		}
		names = append(names, reg.LookupID(fn.Allocation[id], widest).Asm())
	}
	return names
}
