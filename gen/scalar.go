package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
)

// This file has the short sequences on general registers that every family uses.

// copyOf returns a new register that holds x.
func copyOf(x Op) reg.GPVirtual {
	r := GP64()
	MOVQ(x, r)
	return r
}

// shiftedRight returns a new register that holds x >> n.
func shiftedRight(x Op, n uint8) reg.GPVirtual {
	r := copyOf(x)
	SHRQ(U8(n), r)
	return r
}

// setZero clears r, and overwrites the flags.
func setZero(r reg.GPVirtual) { XORL(r.As32(), r.As32()) }

// clampTo lowers x to limit, both taken as unsigned.
func clampTo(x reg.Register, limit Op) {
	CMPQ(x, limit)
	CMOVQHI(limit, x)
}

// element addresses element i of an array of 64-bit words.
func element(array, i reg.Register) Mem { return Mem{Base: array, Index: i, Scale: 8} }

// sliceParam loads the address and the length of a slice parameter.
func sliceParam(name string) (base, length reg.Register) {
	return Load(Param(name).Base(), GP64()), Load(Param(name).Len(), GP64())
}

// A pointer is the address of a Go struct, in a register.
type pointer struct {
	at       reg.Register
	typeName string // such as "layout.Span"
}

// field addresses a field. For a slice that is its data pointer, and "Name.len" is its length.
func (p pointer) field(name string) Mem { return emit.Field(p.at, p.typeName, name) }

// load returns a new register that holds a field.
func (p pointer) load(name string) reg.GPVirtual { return copyOf(p.field(name)) }

// advance moves p to the next struct of an array.
func (p pointer) advance() { ADDQ(U8(emit.SizeOf(p.typeName)), p.at) }
