package emit

import (
	_ "unsafe" // for go:linkname

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// current is the context behind avo's package-level instructions. avo expects
// one file a process, and has no other way to start a second.
//
//go:linkname current github.com/mmcloughlin/avo/build.ctx
var current *build.Context

// NewFile starts a file of assembly, to which all instructions go from here on.
func NewFile() *build.Context {
	current = build.NewContext()
	return current
}

// Data addresses a read-only table of n elements. The kernels of a family
// that ask for the same name share one copy.
func Data[T operand.Constant](name string, n int, element func(i int) T) operand.Mem {
	file, _ := current.Result() // errors are reported when the kernel is compiled
	for _, section := range file.Sections {
		if g, ok := section.(*ir.Global); ok && g.Symbol.Name == name {
			return g.Base()
		}
	}
	base := build.GLOBL(name, attr.RODATA|attr.NOPTR)
	for i := range n {
		e := element(i)
		build.DATA(i*e.Bytes(), e)
	}
	return base
}
