package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// In this file t is the kind of bit sought, and "target bit k" is the bit of that kind
// that has k others before it. A select goes from two samples to a window of counts, from
// there to a block, and then to a word and a bit.

// Select1 returns the position of the one with k ones before it, or -1 unless
// 0 <= k < b.Ones. Whatever the arrays hold, it returns less than b.Len.
func Select1(b *layout.Bits, s *layout.Samples, k int) int { return selectSingle(b, s, bitword.One, k) }

// Select0 is Select1 for zeros, with their samples.
func Select0(b *layout.Bits, s *layout.Samples, k int) int {
	return selectSingle(b, s, bitword.Zero, k)
}

// Select1Batch sets dst[j] to Select1(b, s, ks[j]). The slices have the same
// length, and may be the same.
func Select1Batch(b *layout.Bits, s *layout.Samples, dst, ks []int) {
	selectBatch(b, s, bitword.One, dst, ks)
}

// Select0Batch is Select1Batch for zeros, with their samples.
func Select0Batch(b *layout.Bits, s *layout.Samples, dst, ks []int) {
	selectBatch(b, s, bitword.Zero, dst, ks)
}

func selectSingle(b *layout.Bits, s *layout.Samples, t bitword.Bit, k int) int {
	if uint(k) >= uint(t.CountInt(b.Len, b.Ones)) {
		return -1
	}
	j, rest := searchWindow(b, t, findWindow(b, s, t, k), k)
	return min(j<<layout.BlockShift+selectInBlock(b.Block(j), b.Block(j)[0], t, rest), b.Len-1)
}

// selectBatch takes a whole group of queries through each step, so that the cache misses
// of that step overlap.
func selectBatch(b *layout.Bits, s *layout.Samples, t bitword.Bit, dst, ks []int) {
	total := t.CountInt(b.Len, b.Ones)
	var blocks, rests [groupLen]int
	var firstWords [groupLen]uint64
	for first := 0; first < len(ks); first += groupLen {
		group := ks[first:min(first+groupLen, len(ks))]
		for q, k := range group {
			if uint(k) < uint(total) {
				blocks[q] = findWindow(b, s, t, k)
			}
		}
		for q, k := range group {
			blocks[q], rests[q] = searchWindow(b, t, blocks[q], k)
		}
		for q := range group {
			firstWords[q] = b.Block(blocks[q])[0]
		}
		for q, k := range group {
			at := -1
			if j := blocks[q]; uint(k) < uint(total) {
				at = min(j<<layout.BlockShift+selectInBlock(b.Block(j), firstWords[q], t, rests[q]), b.Len-1)
			}
			dst[first+q] = at
		}
	}
}

// findWindow returns the first of Window blocks, one of which holds target bit k. The blocks
// between two samples mostly fit in a window; a binary search narrows the others.
func findWindow(b *layout.Bits, s *layout.Samples, t bitword.Bit, k int) int {
	j, _ := bits.Mul64(uint64(k), s.Scale)
	lo, hi := int(min(s.Blocks[j], uint32(b.WholeBlocks))), int(min(s.Blocks[j+1], uint32(b.WholeBlocks)))
	for hi-lo >= layout.Window {
		mid := (lo + hi + 1) >> 1
		tooFar := signMask(k - b.CountBefore(t, mid))
		lo, hi = mid+(lo-mid)&tooFar, hi+(mid-1-hi)&tooFar
	}
	return lo
}

// searchWindow returns the block that holds target bit k, which must be one of the Window
// blocks from first on, and how many target bits come before it in that block. The window's
// counts are within 32767 of k, so their low 16 bits are enough to compare them with it.
func searchWindow(b *layout.Bits, t bitword.Bit, first, k int) (block, rest int) {
	counts := (*[layout.Window]uint16)(b.Counts[first:])
	// k minus the target bits before block first+j: negative if that block comes after the bit.
	remaining := func(j int) int {
		return int(int16(k - t.CountInt((first+j)<<layout.BlockShift, int(counts[j&(layout.Window-1)]))))
	}
	// 1 unless block first+j comes after the bit. The search is four-way, four-way, two-way.
	notAfter := func(j int) int { return 1 + remaining(j)>>15 }
	j := 8 * (notAfter(8) + notAfter(16) + notAfter(24))
	j += 2 * (notAfter(j+2) + notAfter(j+4) + notAfter(j+6))
	j += notAfter(j + 1)
	return min(first+j, b.WholeBlocks), remaining(j) & (layout.BlockBits - 1)
}

// FindBlocks serves the building of select samples. Each of ks is the number of a target
// bit, or at least its low 16 bits, in rising order, and target is a bitword.Bit. FindBlocks
// replaces each by the block of that bit, which it looks for in the window that starts at
// the block found last, or at first. It stops at a bit that lies in or after the window's
// last block, and returns how many it has replaced.
func FindBlocks(b *layout.Bits, target int, ks []uint32, first int) int {
	for j, k := range ks {
		block, _ := searchWindow(b, bitword.Bit(target), first, int(k))
		if block == first+layout.Window-1 {
			return j
		}
		ks[j], first = uint32(block), block
	}
	return len(ks)
}

// signMask returns all ones if x is negative, and otherwise 0.
func signMask(x int) int { return x >> (bits.UintSize - 1) }

// selectInBlock returns the position of target bit k in a block. It finds the word by a
// binary search without branches. The caller has already loaded the block's first word.
func selectInBlock(block *layout.Block, firstWord uint64, t bitword.Bit, k int) int {
	at := 0
	skip := func(words, ones int) {
		targets := t.CountInt(64*words, ones)
		stay := signMask(k - targets)
		k, at = k-targets&^stay, at+words&^stay
	}
	skip(4, bits.OnesCount64(firstWord)+bits.OnesCount64(block[1])+bits.OnesCount64(block[2])+bits.OnesCount64(block[3]))
	skip(2, bits.OnesCount64(block[at&4])+bits.OnesCount64(block[at&4+1]))
	skip(1, bits.OnesCount64(block[at&6]))
	return 64*at + selectInWord(block[at&7]^uint64(int(t)), k)
}

// selectInWord returns the position of the one in w that has k ones before it. This is
// broadword select (Vigna, "Broadword Implementation of Rank/Select Queries", 2008): it
// finds the byte from the prefix sums of all eight, and then the bit from a table.
func selectInWord(w uint64, k int) int {
	const lows, highs = 0x0101010101010101, 0x8080808080808080
	counts := w - w>>1&0x5555555555555555
	counts = counts&0x3333333333333333 + counts>>2&0x3333333333333333
	counts = (counts + counts>>4) & 0x0f0f0f0f0f0f0f0f * lows // byte i has the ones in bytes 0 to i
	passed := (uint64(k)*lows | highs - counts) & highs       // a bit for each byte before the one wanted
	at := passed >> 7 * lows >> 53 & 56                       // 8 × their number
	return int(at) + int(selectInByte[(uint64(k)-counts<<8>>at)&7][uint8(w>>at)])
}

// selectInByte[k][b] is the position of the one in byte b that has k ones before it.
var selectInByte = func() (table [8][256]uint8) {
	for b := range 256 {
		for k, rest := 0, uint8(b); rest != 0; k, rest = k+1, rest&(rest-1) {
			table[k][b] = uint8(bits.TrailingZeros8(rest))
		}
	}
	return table
}()
