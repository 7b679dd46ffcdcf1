package workload

import (
	"context"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
)

func init() { register(Workload{"ExtendLeft", Queries, false, 1 << 11, extendLeft}) }

// extendLeft applies LF to intervals at random places. As in the rounds of a query, a few
// are long and most are very short.
func extendLeft(d *Data) roundFunc {
	const perCall, longestBits = 64, 8
	b := repeatedCompressedBWT(d.size())
	src, dst := make([]layout.Interval, perCall), make([]layout.Interval, perCall<<longestBits)
	return func(round uint64, n int, out *digest) {
		for r := newRandom(round); n > 0; n -= perCall {
			for i := range src {
				lo := r.below(b.Rows - 1<<longestBits)
				src[i] = layout.Interval{Lo: lo, Hi: lo + 1 + r.below(1<<r.below(1+r.below(longestBits+1)))}
			}
			for _, v := range dst[:kernel.ExtendLeft(b, dst, src, nil)] {
				record(out, v.Lo, v.Hi)
			}
		}
	}
}

// repeatedCompressedBWT returns copies of one superblock, in about so many bytes. The copies
// share their bases, so it serves for one step only.
func repeatedCompressedBWT(bytes int) *layout.CompressedBWT {
	symbols, r := make([]byte, 1<<layout.CompressedSuperblockShift), newRandom(6)
	for i := range symbols {
		// Blocks differ in how many symbols they hold, as contexts do.
		symbols[i] = byte(r.below(1 + r.below(1+i>>layout.CompressedBlockShift)))
	}
	index, _ := blockbwt.Build(context.Background(), symbols, alphabetSize) // fails only when cancelled
	var c layout.Cursor
	index.Begin(&c, []byte{0})
	one := c.Compressed
	copies := min(max(bytes/one.LastOffset, 1), blockbwt.MaxRows/one.Rows)
	b := &layout.CompressedBWT{Rows: copies * one.Rows, Symbols: one.Symbols, Superblocks: copies + 1, LastOffset: copies * one.LastOffset}
	b.Data, b.Masks = mem.Make[byte](b.LastOffset+layout.CompressedPadding), make([]uint64, b.Superblocks*b.Symbols)
	for i := range b.Superblocks + 1 {
		copy(b.Data[min(i, copies)*one.LastOffset:b.LastOffset], one.Data[:one.LastOffset])
		b.Bases = append(b.Bases, one.Bases[:one.Symbols]...)
		for _, offset := range one.Offsets[:layout.CompressedBlocksPerSuper] {
			b.Offsets = append(b.Offsets, uint32(i*one.LastOffset)+offset)
		}
	}
	return b
}
