// Package emit holds the small emitters that kernel families share.
package emit

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Align pads with no-ops up to a multiple of n bytes. Put it before a loop's label.
func Align(n uint8) {
	Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []Op{U8(n)}})
}

// Zero clears a vector register of any width and returns it.
func Zero(v reg.VecVirtual) reg.VecVirtual {
	if v.Size() == 64 {
		VPXORQ(v, v, v)
	} else {
		VPXOR(v, v, v)
	}
	return v
}

// SumLanes returns the sum of the 64-bit lanes of v, which it overwrites.
func SumLanes(v reg.VecVirtual) reg.GPVirtual {
	upper, sum := YMM(), GP64()
	if v.Size() == 64 {
		VEXTRACTI64X4(U8(1), v, upper)
		VPADDQ(upper, v.AsY(), v.AsY())
	}
	if v.Size() >= 32 {
		VEXTRACTI128(U8(1), v.AsY(), upper.AsX())
		VPADDQ(upper.AsX(), v.AsX(), v.AsX())
	}
	VPUNPCKHQDQ(v.AsX(), v.AsX(), upper.AsX())
	VPADDQ(upper.AsX(), v.AsX(), v.AsX())
	VMOVQ(v.AsX(), sum)
	return sum
}

// MaskBelow returns a mask of the first n lanes, or of all for 64 <= n < 256.
func MaskBelow(n reg.Register) reg.OpmaskVirtual {
	bits, mask := GP64(), K()
	MOVQ(I32(-1), bits)
	BZHIQ(n, bits, bits)
	KMOVQ(bits, mask)
	return mask
}
