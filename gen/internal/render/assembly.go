package render

import (
	"errors"
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"

	"github.com/wavetop/wavetop/gen/internal/check"
	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/gen/internal/skylake"
	"github.com/wavetop/wavetop/gen/internal/table"
	"github.com/wavetop/wavetop/gen/internal/twin"
)

// assembly returns the text of a family's .s file, once every version has passed the checks.
func assembly(family table.Family) ([]byte, error) {
	current := emit.NewFile()
	current.ConstraintExpr("!purego")
	for _, k := range family.Kernels {
		for _, v := range k.Versions {
			if err := compile(current, k, v); err != nil {
				return nil, fmt.Errorf("%s: %w", k.Symbol(v), err)
			}
		}
	}
	file, err := current.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.IncludeTextFlagHeader(file); err != nil {
		return nil, err
	}
	text, err := printer.NewGoAsm(printer.Config{Name: source(family)}).Print(file)
	if err != nil {
		return nil, err
	}
	text, functions, err := skylake.PadJumps(text, skylake.Symbols(family))
	for _, fn := range functions {
		err = errors.Join(err, skylake.Check(fn))
	}
	return text, err
}

// compile adds one version to the current file. It is compiled alone so that
// an error can name it.
func compile(current *build.Context, k table.Kernel, v table.Version) error {
	signature, err := twin.Signature(k.Name)
	if err != nil {
		return err
	}
	current.Function(k.Symbol(v))
	current.Attributes(attr.NOSPLIT)
	current.Signature(gotypes.NewSignature(nil, signature))
	v.Emit()
	file, err := current.Result()
	if err != nil {
		return err
	}
	functions := file.Functions()
	fn := functions[len(functions)-1]
	if err := allocateRegisters(fn); err != nil {
		return err
	}
	if err := errors.Join(check.Function(fn, v.Tier), comment.Check(fn)); err != nil {
		return err
	}
	comment.Resolve(fn)
	if skylake.Runs(v.Tier) {
		skylake.BreakDependencies(fn)
	}
	return nil
}

// allocateRegisters runs avo's passes. They delete a MOVL whose two sides get the
// same register, although it clears the upper half, so MOVL goes through them
// under another name.
func allocateRegisters(fn *ir.Function) error {
	for _, in := range fn.Instructions() {
		if in.Opcode == "MOVL" {
			in.Opcode = "MOVLQZX"
			defer func() { in.Opcode = "MOVL" }()
		}
	}
	return pass.Compile.Execute(&ir.File{Sections: []ir.Section{fn}})
}
