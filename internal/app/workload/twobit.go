package workload

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

func init() { register(Workload{"TwoBitRankPairs", Queries, false, 1 << 14, twoBitRankPairs}) }

// twoBitRankPairs ranks at both ends of short intervals. The counts are random, since the
// ranks lead nowhere, and few are marked as inexact.
func twoBitRankPairs(d *Data) roundFunc {
	const batch, digits, longestBits = 64, 4, 8
	const eachCount = 0x0001_0001_0001_0001
	n := min(len(d.words)/layout.TwoBitBlockWords, 1<<23)*layout.TwoBitBlockDigits - 1
	t := &layout.TwoBit{Blocks: mem.Make[uint64](len(d.words)), Stride: uint(n>>layout.TwoBitSuperblockShift + 2)}
	copy(t.Blocks, d.words)
	for at := layout.TwoBitCountsWord; at < len(t.Blocks); at += layout.TwoBitBlockWords {
		if t.Blocks[at]%64 != 0 {
			t.Blocks[at] &^= layout.Inexact * eachCount
		}
	}
	for i := range uint64(digits * t.Stride) {
		t.Codes = append(t.Codes, i<<layout.TwoBitBaseShift|i%digits<<layout.TwoBitDigitShift)
	}
	symbols, los, his := make([]uint16, batch), make([]int, batch), make([]int, batch)
	return func(round uint64, queries int, out *digest) {
		for r := newRandom(round); queries > 0; queries -= batch {
			for j := range symbols {
				bits := r.Uint64()
				symbols[j], los[j] = uint16(bits%digits), r.below(n-1<<longestBits)
				his[j] = los[j] + int(bits>>(64-bits>>8%longestBits))
			}
			record(out, kernel.TwoBitRankPairs(t, symbols, los, his))
			record(out, los...)
			record(out, his...)
		}
	}
}
