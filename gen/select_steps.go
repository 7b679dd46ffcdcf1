package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/comment"
	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// subtractCounts sets each 16-bit lane of dst to k minus the target bits before a block,
// for the blocks from number lane of the window on. The lane of a block that comes after
// target bit k is negative. For zeros, the caller has taken the window's first position off k.
func subtractCounts(t bitword.Bit, counts Mem, lane int, k, dst reg.VecVirtual) {
	if t == bitword.One {
		VPSUBW(counts.Offset(2*lane), k, dst)
		return
	}
	starts := emit.Data("blockStarts", layout.Window, func(j int) U16 { return U16(j * layout.BlockBits) })
	VPSUBW(starts.Offset(2*lane), k, dst)
	VPADDW(counts.Offset(2*lane), dst, dst)
}

func commentBlocksAfter(result, k reg.Register) {
	comment.Block("Take each 16-bit count from %s. Then %s = the negative results: the blocks after the bit.", k, result)
}

// blocksAfterAVX2 compares the window in two vectors of 16 counts.
func blocksAfterAVX2(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual {
	ks, low, high, signs := YMM(), YMM(), YMM(), GP64()
	commentBlocksAfter(signs, k)
	VMOVQ(k, ks.AsX())
	VPBROADCASTW(ks.AsX(), ks)
	subtractCounts(t, counts, 0, ks, low)
	subtractCounts(t, counts, layout.Window/2, ks, high)
	VPACKSSWB(high, low, low)
	VPMOVMSKB(low, signs.As32())
	POPCNTQ(signs, signs)
	return signs
}

// blocksAfterAVX512 compares the whole window in one vector.
func blocksAfterAVX512(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual {
	lanes, mask, signs := ZMM(), K(), GP64()
	commentBlocksAfter(signs, k)
	VPBROADCASTW(k.As32(), lanes)
	subtractCounts(t, counts, 0, lanes, lanes)
	VPMOVW2M(lanes, mask)
	KMOVD(mask, signs.As32())
	POPCNTQ(signs, signs)
	return signs
}

// wordByBinarySearch steps over four, two and one words if they hold no more than k target bits.
func wordByBinarySearch(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual {
	w, next := GP64(), GP64()
	comment.Block("%s = the word of the block that holds the bit, %s = k within that word.", w, k)
	setZero(w)
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		comment.Block(fmt.Sprintf("Step over the next %d bits if they have at most k %s, and take those off k.", 64*run, plural(t)))
		ones := onesInWords(element(block, w), run)
		LEAQ(Mem{Base: w, Disp: run}, next)
		rest := copyOf(k)
		if t == bitword.One {
			SUBQ(ones, rest)
		} else {
			ADDQ(ones, rest)
			SUBQ(U32(64*run), rest)
		}
		CMOVQCC(rest, k)
		CMOVQCC(next, w)
	}
	return w
}

// wordByPrefixSums puts into lane 7-w the target bits before word w, and takes each such
// sum from k. Sums above k wrap around, so the least difference belongs to the word
// wanted, and is k within it. A word without target bits ties with the word after it:
// VPHMINPOSUW then picks the lowest lane, which is why the words are in reverse order.
func wordByPrefixSums(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual {
	counts, picks, ks, w := ZMM(), ZMM(), XMM(), GP64()
	comment.Block("%s = the "+plural(t)+" before each word of the block, the last word first.", counts)
	if t == bitword.One {
		VPOPCNTQ(Mem{Base: block}, counts)
	} else {
		VMOVDQU64(Mem{Base: block}, counts)
		VPTERNLOGQ(U8(0x55), counts, counts, counts) // not
		VPOPCNTQ(counts, counts)
	}
	VMOVDQU64(emit.Data("wordsBefore", layout.BlockWords, wordsBefore), picks)
	VPERMB(counts, picks, counts)
	VPSADBW(emit.Zero(picks), counts, counts)
	VPMOVQW(counts, counts.AsX())
	comment.Block("Take each from k. The least unsigned difference is k within the word, in %s; %s = the word.", k, w)
	VPBROADCASTW(k.As32(), ks)
	VPSUBW(counts.AsX(), ks, ks)
	VPHMINPOSUW(ks, ks)
	VMOVQ(ks, w)
	MOVWLZX(w.As16(), k.As32())
	SHRL(U8(16), w.As32())
	XORL(U8(layout.BlockWords-1), w.As32())
	return w
}

// wordsBefore returns the VPERMB indexes that bring into a lane the counts that it is to
// sum: the low byte of each earlier word's count. The other places get byte 1, which is zero.
func wordsBefore(lane int) (picks U64) {
	for w := range layout.BlockWords {
		pick := 1
		if w < layout.BlockWords-1-lane {
			pick = 8 * w
		}
		picks |= U64(pick) << (8 * w)
	}
	return picks
}

// bitByPDEP deposits 1<<k into the ones of word, which leaves only the one wanted.
func bitByPDEP(word, k reg.GPVirtual) reg.GPVirtual {
	bit := GP64()
	comment.Block("%s = position of set bit %s of %s: PDEP moves a lone bit there.", bit, k, word)
	MOVQ(U32(1), bit)
	SHLXQ(k, bit, bit)
	PDEPQ(word, bit, bit)
	TZCNTQ(bit, bit)
	return bit
}

// bitByBinarySearch finds the longest prefix of word with at most k ones, for CPUs whose PDEP is microcode.
func bitByBinarySearch(word, k reg.GPVirtual) reg.GPVirtual {
	length, longer, ones := GP64(), GP64(), GP64()
	comment.Block("%s = position of set bit %s of %s: the length of the longest prefix with at most that many.", length, k, word)
	setZero(length)
	for step := 32; step >= 1; step /= 2 {
		comment.Block(fmt.Sprintf("Try %d more.", step))
		LEAQ(Mem{Base: length, Disp: step}, longer)
		BZHIQ(longer, word, ones)
		POPCNTQ(ones, ones)
		CMPQ(k, ones)
		CMOVQCC(longer, length)
	}
	return length
}
