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

func onesInWordBefore(word uint64, i int) int { return bits.OnesCount64(word & (1<<(i&63) - 1)) }

// onesInWordsBefore has no branch: the low three bits of w stand for runs of four, two and one words.
func onesInWordsBefore(block *layout.Block, w int) int {
	return -(w>>2&1)&(bits.OnesCount64(block[0])+bits.OnesCount64(block[1])+bits.OnesCount64(block[2])+bits.OnesCount64(block[3])) +
		-(w>>1&1)&(bits.OnesCount64(block[w&4])+bits.OnesCount64(block[w&4+1])) +
		-(w&1)&bits.OnesCount64(block[w&6])
}

// Go has no prefetch. Instead, groupLen queries read from their cache lines in one
// short loop before the real work, so that the misses overlap.
const groupLen = 64

// rankLines holds something from each of the two cache lines that a rank needs.
type rankLines struct {
	word  uint64 // the one that holds the position
	count uint16
}

func fetch(b *layout.Bits, i int) rankLines {
	j := b.BlockAt(i)
	return rankLines{b.Block(j)[i>>6&7], b.Counts[j]}
}

func (l rankLines) rank(b *layout.Bits, i int) int {
	j := b.BlockAt(i)
	return b.Widen(l.count, j) + onesInWordBefore(l.word, i) + onesInWordsBefore(b.Block(j), i>>6)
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
	var lines [groupLen]rankLines
	for first := 0; first < len(positions); first += groupLen {
		group := positions[first:min(first+groupLen, len(positions))]
		for q, i := range group {
			lines[q] = fetch(b, i)
		}
		for q, i := range group {
			if uint(i) > uint(b.Len) {
				return first + q
			}
			dst[first+q] = t.Among(i, lines[q].rank(b, i))
		}
	}
	return len(positions)
}

// CountBlocks sets run.Counts[j] to before plus the ones in the blocks before j,
// modulo 65536, and returns that sum for the block after the last.
func CountBlocks(run *layout.Blocks, before int) int {
	counts, words := run.Counts, run.Words
	for j := range counts {
		counts[j] = uint16(before)
		w := (*layout.Block)(words[j*layout.BlockWords:])
		before += bits.OnesCount64(w[0]) + bits.OnesCount64(w[1]) + bits.OnesCount64(w[2]) + bits.OnesCount64(w[3]) +
			bits.OnesCount64(w[4]) + bits.OnesCount64(w[5]) + bits.OnesCount64(w[6]) + bits.OnesCount64(w[7])
	}
	return before
}
