package fallback

import (
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// In this file t is the kind of bit sought, and "target bit k" is the bit of that kind
// that has k others before it. A select goes from two samples to a window of counts, from
// there to a block, and then to a word and a bit.

// As a type argument, seekOnes or seekZeros makes t a constant. The two differ in
// size, so the compiler writes the function once for each.
type (
	seek      interface{ seekOnes | seekZeros }
	seekOnes  [0]byte
	seekZeros [1]byte
)

func target[T seek]() bitword.Bit {
	var kind T
	return -bitword.Bit(unsafe.Sizeof(kind))
}

// Select1 returns the position of the one with k ones before it, or -1 unless
// 0 <= k < b.Ones. Whatever the arrays hold, it returns less than b.Len.
func Select1(b *layout.Bits, s *layout.Samples, k int) int { return selectSingle[seekOnes](b, s, k) }

// Select0 is Select1 for zeros, with their samples.
func Select0(b *layout.Bits, s *layout.Samples, k int) int {
	return selectSingle[seekZeros](b, s, k)
}

// Select1Batch sets dst[j] to Select1(b, s, ks[j]). The slices have the same
// length, and may be the same.
//
//go:noinline
func Select1Batch(b *layout.Bits, s *layout.Samples, dst, ks []int) {
	selectBatch[seekOnes](b, s, dst, ks)
}

// Select0Batch is Select1Batch for zeros, with their samples.
//
//go:noinline
func Select0Batch(b *layout.Bits, s *layout.Samples, dst, ks []int) {
	selectBatch[seekZeros](b, s, dst, ks)
}

func selectSingle[T seek](b *layout.Bits, s *layout.Samples, k int) int {
	t := target[T]()
	if uint(k) >= uint(t.CountInt(b.Len, b.Ones)) {
		return -1
	}
	j, rest, ok := guessBlock[T](b, s, k)
	if !ok {
		j, rest = searchWindow[T](b, findWindow(b, s, t, k), k)
	}
	block := b.Block(j)
	return min(j<<layout.BlockShift+selectInBlock[T](block, block[0], rest), b.Len-1)
}

// selectBatch takes a whole group of queries through each step, so that the cache misses
// of that step overlap. Its callers are not inlined: in another package the compiler
// would not know that the slices stay here, and would move them to the heap.
func selectBatch[T seek](b *layout.Bits, s *layout.Samples, dst, ks []int) {
	t := target[T]()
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
			blocks[q], rests[q] = searchWindow[T](b, blocks[q], k)
		}
		for q := range group {
			firstWords[q] = b.Block(blocks[q])[0]
		}
		for q, k := range group {
			at := -1
			if j := blocks[q]; uint(k) < uint(total) {
				at = min(j<<layout.BlockShift+selectInBlock[T](b.Block(j), firstWords[q], rests[q]), b.Len-1)
			}
			dst[first+q] = at
		}
	}
}

// guessBlock is searchWindow for the two blocks nearest to where the samples interpolate. On even
// bits one of them holds the bit, and the search of the window is saved.
func guessBlock[T seek](b *layout.Bits, s *layout.Samples, k int) (block, rest int, ok bool) {
	sample, fraction := bits.Mul64(uint64(k), s.Scale)
	lo, gap := s.Blocks[sample], s.Blocks[sample+1]-s.Blocks[sample]
	j := uint(lo) + uint(uint64(gap)*(fraction>>48)>>16)
	if gap >= layout.Window || j > uint(b.WholeBlocks) {
		return 0, 0, false
	}
	counts := (*[3]uint16)(b.Counts[j:])
	remaining := func(d uint) int {
		return int(int16(k - target[T]().CountInt(int(j+d)<<layout.BlockShift, int(counts[d]))))
	}
	first, second := remaining(0), remaining(1)
	inFirst := signMask(second)
	return min(int(j)+1+inFirst, b.WholeBlocks), (second + (first-second)&inFirst) & (layout.BlockBits - 1), first >= 0 && remaining(2) < 0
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
func searchWindow[T seek](b *layout.Bits, first, k int) (block, rest int) {
	t := target[T]()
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
	if bitword.Bit(target) == bitword.One {
		return findBlocks[seekOnes](b, ks, first)
	}
	return findBlocks[seekZeros](b, ks, first)
}

func findBlocks[T seek](b *layout.Bits, ks []uint32, first int) int {
	for j, k := range ks {
		block, _ := searchWindow[T](b, first, int(k))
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
func selectInBlock[T seek](block *layout.Block, firstWord uint64, k int) int {
	t, at := target[T](), 0
	skip := func(words, ones int) {
		targets := t.CountInt(64*words, ones)
		stay := signMask(k - targets)
		k, at = k-targets&^stay, at+words&^stay
	}
	skip(4, bits.OnesCount64(firstWord)+bits.OnesCount64(block[1])+bits.OnesCount64(block[2])+bits.OnesCount64(block[3]))
	skip(2, bits.OnesCount64(block[at&4])+bits.OnesCount64(block[at&4+1]))
	skip(1, bits.OnesCount64(block[at&6]))
	word := block[at&7] ^ t.Mask()
	return 64*at + int(bitword.SelectOne(word, bitword.OnesInBytes(word), uint(k)))
}
