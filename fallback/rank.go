package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/layout"
)

// Rank1 returns the number of ones before position i, for 0 <= i <= b.Len.
// Any other i is safe, and gives an arbitrary number.
func Rank1(b *layout.Bits, i int) int {
	j := b.BlockAt(i)
	block := b.Block(j)
	return b.OnesBefore(j) + onesInLastWord(block, i) + onesInWholeWords(block, i)
}

func onesInLastWord(block *layout.Block, i int) int {
	return bits.OnesCount64(block[i>>6&7] & (1<<(i&63) - 1))
}

// onesInWholeWords counts the words before the one that holds i without a branch:
// the three bits of their number stand for runs of four, two and one.
func onesInWholeWords(block *layout.Block, i int) int {
	n := i >> 6
	four := bits.OnesCount64(block[0]) + bits.OnesCount64(block[1]) + bits.OnesCount64(block[2]) + bits.OnesCount64(block[3])
	two := bits.OnesCount64(block[n&4]) + bits.OnesCount64(block[n&4+1])
	one := bits.OnesCount64(block[n&6])
	return four&-(n>>2&1) + two&-(n>>1&1) + one&-(n&1)
}

// Rank1Batch sets dst[j] to Rank1(b, positions[j]) up to the first position that
// is out of range, and returns how many it has set. The slices have the same
// length, and may be the same.
func Rank1Batch(b *layout.Bits, dst, positions []int) int {
	return rankBatch(b, layout.Ones, dst, positions)
}

// Rank0Batch is Rank1Batch for zeros.
func Rank0Batch(b *layout.Bits, dst, positions []int) int {
	return rankBatch(b, layout.Zeros, dst, positions)
}

// groupLen queries have their cache lines read in one short loop before the real
// work, so that the misses overlap. Go has no prefetch.
const groupLen = 64

func rankBatch(b *layout.Bits, t layout.Target, dst, positions []int) int {
	var counts [groupLen]uint16
	var words [groupLen]uint64
	for first := 0; first < len(positions); first += groupLen {
		group := positions[first:min(first+groupLen, len(positions))]
		for q, i := range group {
			j := b.BlockAt(i)
			counts[q], words[q] = b.Counts[j], b.Block(j)[i>>6&7]
		}
		for q, i := range group {
			if uint(i) > uint(b.Len) {
				return first + q
			}
			super := b.Supers[i>>layout.SuperShift]
			ones := int(super) + int(counts[q]-uint16(super)) + bits.OnesCount64(words[q]&(1<<(i&63)-1))
			dst[first+q] = t.Among(i, ones+onesInWholeWords(b.Block(i>>layout.BlockShift), i))
		}
	}
	return len(positions)
}

// CountBlocks sets counts[j] to before plus the ones in the blocks before j,
// modulo 65536, and returns that sum for the block after the last. There must be
// a whole block of words for each count.
func CountBlocks(counts []uint16, words []uint64, before int) int {
	for j := range counts {
		counts[j] = uint16(before)
		w := (*layout.Block)(words[j*layout.BlockWords:])
		before += bits.OnesCount64(w[0]) + bits.OnesCount64(w[1]) + bits.OnesCount64(w[2]) + bits.OnesCount64(w[3]) +
			bits.OnesCount64(w[4]) + bits.OnesCount64(w[5]) + bits.OnesCount64(w[6]) + bits.OnesCount64(w[7])
	}
	return before
}
