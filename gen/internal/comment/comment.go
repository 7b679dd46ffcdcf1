// Package comment puts comments into the assembly, for whoever reads it in a profile.
//
// A generator works on virtual registers, and avo chooses the real ones only once
// the function is complete. So a comment first holds a placeholder for each register,
// and Resolve fills in the names afterwards:
//
//	comment.Holds(left, "offsets left")             // DX = offsets left
//	comment.Block("Prefetch byte %s.", at)          // Prefetch byte BX.
package comment

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// Block says what the instructions after it do. Each %s stands for one of the registers.
func Block(text string, registers ...reg.Register) {
	for _, r := range registers {
		if !strings.Contains(text, "%s") {
			panic(fmt.Sprintf("comment %q has more registers than places for them", text))
		}
		text = strings.Replace(text, "%s", fmt.Sprintf("<register %d %d>", r.ID(), r.Mask()), 1)
	}
	if strings.Contains(text, "%s") {
		panic(fmt.Sprintf("comment %q has fewer registers than places for them", text))
	}
	build.Comment(text)
}

// Holds says what is in a register from here on.
func Holds(r reg.Register, meaning string) { Block("%s = "+meaning, r) }

// placeholder matches what Block writes for a register: its ID, and which of its bytes are meant.
var placeholder = regexp.MustCompile(`<register (\d+) (\d+)>`)

func parsePlaceholder(text string) (reg.ID, reg.Spec) {
	numbers := placeholder.FindStringSubmatch(text)
	id, _ := strconv.ParseUint(numbers[1], 10, 32) // Block wrote both
	spec, _ := strconv.ParseUint(numbers[2], 10, 16)
	return reg.ID(id), reg.Spec(spec)
}

// Resolve puts the real registers into the comments of fn, which has passed Check.
func Resolve(fn *ir.Function) {
	for _, node := range fn.Nodes {
		if c, ok := node.(*ir.Comment); ok {
			for i, line := range c.Lines {
				c.Lines[i] = resolved(fn, line)
			}
		}
	}
}

func resolved(fn *ir.Function, line string) string {
	return placeholder.ReplaceAllStringFunc(line, func(text string) string {
		id, spec := parsePlaceholder(text)
		if r := reg.LookupID(fn.Allocation.LookupDefault(id), spec); r != nil {
			return r.Asm()
		}
		return "?" // no instruction uses it, which Check reports
	})
}
