//go:build !purego

package kernel_test

import (
	"github.com/wavetop/wavetop/asm"
	"github.com/wavetop/wavetop/fallback"
)

// Other programs may call these, so they must go on compiling. An API baseline
// of the two packages would also freeze the kernels that are free to change.
var (
	_ = []func([]uint64) int{
		fallback.PopcountWords, asm.PopcountWordsAVX2, asm.PopcountWordsAVX512BW, asm.PopcountWordsAVX512,
	}
	_ = []func(a, b []uint64) int{
		fallback.PopcountAnd, asm.PopcountAndAVX2, asm.PopcountAndAVX512BW, asm.PopcountAndAVX512,
		fallback.PopcountAndNot, asm.PopcountAndNotAVX2, asm.PopcountAndNotAVX512BW, asm.PopcountAndNotAVX512,
		fallback.PopcountOr, asm.PopcountOrAVX2, asm.PopcountOrAVX512BW, asm.PopcountOrAVX512,
		fallback.PopcountXor, asm.PopcountXorAVX2, asm.PopcountXorAVX512BW, asm.PopcountXorAVX512,
	}
	_ = []func([]byte, []uint){fallback.Touch, asm.TouchAVX2}
)
