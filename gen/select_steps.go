package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/wavetop/wavetop/gen/internal/emit"
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// headroom sets the 16-bit lanes of dst to k minus the target bits before each
// block, starting at a lane of the window. A block beyond the bit gets a negative
// lane. For zeros, k is less the window's first position.
func headroom(t bitword.Bit, counts Mem, lane int, k, dst reg.VecVirtual) {
	if t == bitword.One {
		VPSUBW(counts.Offset(2*lane), k, dst)
		return
	}
	starts := emit.Data("blockStarts", layout.Window, func(j int) U16 { return U16(j * layout.BlockBits) })
	VPSUBW(starts.Offset(2*lane), k, dst)
	VPADDW(counts.Offset(2*lane), dst, dst)
}

func beyondByHalves(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual {
	ks, low, high, signs := YMM(), YMM(), YMM(), GP64()
	VMOVQ(k, ks.AsX())
	VPBROADCASTW(ks.AsX(), ks)
	headroom(t, counts, 0, ks, low)
	headroom(t, counts, layout.Window/2, ks, high)
	VPACKSSWB(high, low, low)
	VPMOVMSKB(low, signs.As32())
	POPCNTQ(signs, signs)
	return signs
}

func beyondAtOnce(t bitword.Bit, counts Mem, k reg.GPVirtual) reg.GPVirtual {
	lanes, mask, signs := ZMM(), K(), GP64()
	VPBROADCASTW(k.As32(), lanes)
	headroom(t, counts, 0, lanes, lanes)
	VPMOVW2M(lanes, mask)
	KMOVD(mask, signs.As32())
	POPCNTQ(signs, signs)
	return signs
}

// wordByHalving steps over four, two and one words if they hold no more than k target bits.
func wordByHalving(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual {
	w, next := GP64(), GP64()
	XORL(w.As32(), w.As32())
	for run := layout.BlockWords / 2; run >= 1; run /= 2 {
		ones := onesInWords(Mem{Base: block, Index: w, Scale: 8}, run)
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

// wordByLanes sums, in lane 7-w, the counts of the words before word w. Taken from
// k, the sums that are too large wrap around, so the least difference is the bit's
// number in its word. Empty words tie, and the first lane is the last of them.
func wordByLanes(t bitword.Bit, block, k reg.GPVirtual) reg.GPVirtual {
	counts, picks, ks, w := ZMM(), ZMM(), XMM(), GP64()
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
	VPBROADCASTW(k.As32(), ks)
	VPSUBW(counts.AsX(), ks, ks)
	VPHMINPOSUW(ks, ks)
	VMOVQ(ks, w)
	MOVWLZX(w.As16(), k.As32())
	SHRL(U8(16), w.As32())
	XORL(U8(layout.BlockWords-1), w.As32())
	return w
}

// wordsBefore picks for a lane the low byte of each count that it sums, and else byte 1, which is zero.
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

func bitByDeposit(word, k reg.GPVirtual) reg.GPVirtual {
	bit := copyOf(U32(1))
	SHLXQ(k, bit, bit)
	PDEPQ(word, bit, bit)
	TZCNTQ(bit, bit)
	return bit
}

// bitByHalving finds the longest prefix of word with at most k ones, for CPUs whose PDEP is microcode.
func bitByHalving(word, k reg.GPVirtual) reg.GPVirtual {
	length, longer, ones := GP64(), GP64(), GP64()
	XORL(length.As32(), length.As32())
	for step := 32; step >= 1; step /= 2 {
		LEAQ(Mem{Base: length, Disp: step}, longer)
		BZHIQ(longer, word, ones)
		POPCNTQ(ones, ones)
		CMPQ(k, ones)
		CMOVQCC(longer, length)
	}
	return length
}
