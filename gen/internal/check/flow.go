package check

import (
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// reaches reports whether some path that starts after from comes to a goal
// without first passing a barrier.
func reaches(from *ir.Instruction, goal, barrier func(*ir.Instruction) bool) bool {
	seen := map[*ir.Instruction]bool{nil: true} // nil follows the last instruction
	for queue := slices.Clone(from.Succ); len(queue) > 0; queue = queue[1:] {
		in := queue[0]
		if seen[in] {
			continue
		}
		seen[in] = true
		if goal(in) {
			return true
		}
		if !barrier(in) {
			queue = append(queue, in.Succ...)
		}
	}
	return false
}

// includes reports whether some part of r is among registers.
func includes(registers []reg.Register, r reg.Register) bool {
	return slices.ContainsFunc(registers, func(other reg.Register) bool { return other.ID() == r.ID() })
}

func isVector(r reg.Register) bool { return r.Kind() == reg.KindVector }

func isHighVector(r reg.Register) bool { return isVector(r) && r.ID().Index() >= 16 }
