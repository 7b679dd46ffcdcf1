package fallback

import (
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

func wordOf(block unsafe.Pointer, w uint) uint64 { return *(*uint64)(unsafe.Add(block, 8*w)) }

// ShortRank1 returns the number of ones before position i. It relies on 0 <= i < s.Len.
func ShortRank1(s *layout.Short, i int) int {
	// This is onesInWordsBefore, but in place of a word that is not to be
	// counted, and may not exist, it reads an earlier one.
	j, w := uint(i)/layout.BlockBits%layout.ShortBlocks, uint(i)/64%layout.BlockWords
	block, four, two, one := s.Block(j), -(w >> 2), -(w >> 1 & 1), -(w & 1)
	ones := func(w uint) uint { return uint(bits.OnesCount64(wordOf(block, w))) }
	return int(s.Counts[j]) + onesInWordBefore(wordOf(block, w), i) +
		int(four&(ones(0)+ones(1&four)+ones(2&four)+ones(3&four))+two&(ones(w&4)+ones(w&4-two))+one&ones(w&6))
}

// ShortSelect1 returns the position of the one with k ones before it, or -1 unless 0 <= k < s.Ones.
func ShortSelect1(s *layout.Short, k int) int { return shortSelect[seekOnes](s, uint(k)) }

// ShortSelect0 is ShortSelect1 for zeros.
func ShortSelect0(s *layout.Short, k int) int { return shortSelect[seekZeros](s, uint(k)) }

func shortSelect[T seek](s *layout.Short, k uint) int {
	t, n := target[T](), uint(s.Len)
	if k >= t.Count(uint(s.Ones), n) {
		return -1
	}
	before := func(j uint) uint { return t.Count(uint(s.Counts[j%layout.ShortBlocks]), j*layout.BlockBits) }
	j := uint(0)
	for later := uint(1); later*layout.BlockBits < n; later++ {
		j += ^(k - before(later)) >> (bits.UintSize - 1)
	}
	block, rest := s.Block(j), k-before(j)
	for at := j * layout.BlockBits; at < min(n, (j+1)*layout.BlockBits); at += 64 {
		word := wordOf(block, at/64%layout.BlockWords) ^ t.Mask()
		targets := uint(bits.OnesCount64(word))
		if rest < targets {
			return int(at + bitword.SelectOne(word, bitword.OnesInBytes(word), rest))
		}
		rest -= targets
	}
	return -1 // the words have been changed
}
