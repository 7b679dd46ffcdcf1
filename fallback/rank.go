package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// Rank1 returns the number of ones before position i, for 0 <= i <= b.Len.
// Any other i is safe, and gives an arbitrary number.
func Rank1(b *layout.Bits, i int) int {
	j := b.BlockAt(i)
	block := b.Block(j)
	return b.OnesBefore(j) + onesInWordBefore(block[i>>6&7], i) + onesInWordsBefore(block, i>>6)
}

// onesInWordBefore returns the ones before position i in the word that holds it.
func onesInWordBefore(word uint64, i int) int { return bits.OnesCount64(word & (1<<(i&63) - 1)) }

// onesInWordsBefore returns the ones in the first w%8 words of a block, without a branch.
// The low three bits of w say whether to count four, two and one more words: 5 is 4 + 1.
func onesInWordsBefore(block *layout.Block, w int) int {
	return -(w>>2&1)&(bits.OnesCount64(block[0])+bits.OnesCount64(block[1])+bits.OnesCount64(block[2])+bits.OnesCount64(block[3])) +
		-(w>>1&1)&(bits.OnesCount64(block[w&4])+bits.OnesCount64(block[w&4+1])) +
		-(w&1)&bits.OnesCount64(block[w&6])
}

// Go has no prefetch. Instead, a batch takes groupLen queries at a time, and first loads
// something from each cache line that they need, in a loop so short that the misses overlap.
const groupLen = 64

// rankLoads is what is loaded ahead for one rank: a value from each of its two cache lines.
type rankLoads struct {
	word  uint64 // the one that holds the position
	count uint16 // of its block
}

func loadForRank(b *layout.Bits, i int) rankLoads {
	j := b.BlockAt(i)
	return rankLoads{b.Block(j)[i>>6&7], b.Counts[j]}
}

// rank is Rank1, given what loadForRank returned for i.
func (l rankLoads) rank(b *layout.Bits, i int) int {
	j := b.BlockAt(i)
	return b.FullCount(l.count, j) + onesInWordBefore(l.word, i) + onesInWordsBefore(b.Block(j), i>>6)
}

// Rank1Batch sets dst[j] to Rank1(b, positions[j]) up to the first position that
// is out of range, and returns how many it has set. The slices have the same
// length, and may be the same.
func Rank1Batch(b *layout.Bits, dst, positions []int) int {
	return rankBatch(b, bitword.One, dst, positions)
}

// Rank0Batch is Rank1Batch for zeros.
func Rank0Batch(b *layout.Bits, dst, positions []int) int {
	return rankBatch(b, bitword.Zero, dst, positions)
}

func rankBatch(b *layout.Bits, t bitword.Bit, dst, positions []int) int {
	var loaded [groupLen]rankLoads
	for first := 0; first < len(positions); first += groupLen {
		group := positions[first:min(first+groupLen, len(positions))]
		for q, i := range group {
			loaded[q] = loadForRank(b, i)
		}
		for q, i := range group {
			if uint(i) > uint(b.Len) {
				return first + q
			}
			dst[first+q] = t.CountInt(i, loaded[q].rank(b, i))
		}
	}
	return len(positions)
}

// CountBlocks builds a part of a rank directory. It sets blocks.Counts[j] to before plus
// the ones in the blocks before j, modulo 65536, and returns before plus the ones in all.
func CountBlocks(blocks *layout.BlocksToCount, before int) int {
	counts, words := blocks.Counts, blocks.Words
	for j := range counts {
		counts[j] = uint16(before)
		w := (*layout.Block)(words[j*layout.BlockWords:])
		before += bits.OnesCount64(w[0]) + bits.OnesCount64(w[1]) + bits.OnesCount64(w[2]) + bits.OnesCount64(w[3]) +
			bits.OnesCount64(w[4]) + bits.OnesCount64(w[5]) + bits.OnesCount64(w[6]) + bits.OnesCount64(w[7])
	}
	return before
}
