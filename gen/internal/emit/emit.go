// Package emit holds the small emitters that kernel families share.
package emit

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
)

// Align pads with no-ops up to a multiple of n bytes. Put it before a loop's label.
func Align(n uint8) {
	Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []Op{U8(n)}})
}

// Vector returns a new vector register of 32 or 64 bytes.
func Vector(bytes int) reg.VecVirtual {
	if bytes == 64 {
		return ZMM()
	}
	return YMM()
}

// And sets v to v & mask. AVX-512 has no plain VPAND, so for 64 bytes it uses
// wide, which is VPANDD or VPANDQ.
func And(wide func(...Op), mask, v reg.VecVirtual) {
	if v.Size() == 64 {
		wide(mask, v, v)
	} else {
		VPAND(mask, v, v)
	}
}

// SetWords puts one or two constants into the lowest 64-bit lanes of v, and clears the others.
func SetWords(v reg.VecVirtual, words ...uint64) {
	r := GP64()
	for lane, word := range words {
		MOVQ(U64(word), r)
		if lane == 0 {
			VMOVQ(r, v.AsX())
		} else {
			VPINSRQ(U8(lane), r, v.AsX(), v.AsX())
		}
	}
}

// Broadcast64 returns a new 64-byte vector with r in each of its 64-bit lanes.
func Broadcast64(r reg.Register) reg.VecVirtual {
	v := ZMM()
	VPBROADCASTQ(r, v)
	return v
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

// HorizontalSum returns the sum of the 64-bit lanes of v, which it overwrites.
func HorizontalSum(v reg.VecVirtual) reg.GPVirtual {
	upper, sum := YMM(), GP64()
	comment.Block("%s = sum of the lanes of %s.", sum, v)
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
