package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/layout"
)

// Rank1 returns the number of ones before position i, for 0 <= i <= b.Len.
func Rank1(b *layout.Bits, i int) int {
	j := i >> layout.BlockShift
	block, last := b.Block(j), i>>6&7
	ones := b.OnesBefore(j) + bits.OnesCount64(block[last]&(1<<(i&63)-1))
	for _, w := range block[:last] {
		ones += bits.OnesCount64(w)
	}
	return ones
}

// CountBlocks sets counts[j] to before plus the ones in the blocks before j,
// modulo 65536, and returns that sum for the block after the last. There must be
// a whole block of words for each count.
func CountBlocks(counts []uint16, words []uint64, before int) int {
	for j := range counts {
		counts[j] = uint16(before)
		for _, w := range (*layout.Block)(words[j*layout.BlockWords:]) {
			before += bits.OnesCount64(w)
		}
	}
	return before
}
