package occ

import (
	"context"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/base/parallel"
)

// exceptionShare bounds the exceptions of a twoBit to one symbol in so many. Near that
// share, it saves little over a Table and is no faster.
const exceptionShare = 16

// buildTwoBit encodes text, given the histograms of its superblocks. It reports false
// if there would be too many exceptions.
func buildTwoBit(text []byte, counts []histogram, a *alphabet) (t twoBit, ok bool) {
	superblocks := len(counts)
	t.Stride, t.firstException = uint(superblocks+1), make([]uint64, superblocks+1)
	frequent, exceptions := make([][]int, superblocks), 0
	for i := range counts {
		present := byFrequency(counts[i][:])
		frequent[i] = present[:min(len(present), twoBitDigits)]
		for _, value := range present[len(frequent[i]):] {
			exceptions += int(counts[i][value])
		}
		if exceptions > len(text)/exceptionShare {
			return twoBit{}, false
		}
		t.firstException[i+1] = uint64(exceptions)
	}

	t.cArray, t.Codes = make([]uint64, len(a.values)), make([]uint64, len(a.values)*int(t.Stride))
	smaller := uint64(0)
	for symbol, value := range a.values {
		codes, rank := t.Codes[symbol*int(t.Stride):], uint64(0)
		for i := range counts {
			codes[i] = rank<<layout.TwoBitBaseShift | layout.Inexact
			rank += uint64(counts[i][value])
		}
		codes[superblocks], t.cArray[symbol] = rank<<layout.TwoBitBaseShift, smaller
		smaller += rank
	}
	t.decodeTable, t.Blocks = make([]byte, superblocks*twoBitDigits), mem.Make[uint64](twoBitWords(len(text)))
	t.exceptionOffsets, t.exceptionSymbols = make([]uint16, exceptions), make([]byte, exceptions)
	_ = parallel.For(context.Background(), superblocks, 1, func(_, i, _ int) { // fails only when cancelled
		t.encodeSuperblock(i, superblockOf(text, i, twoBitSuperblockLen), frequent[i], a)
	})
	return t, true
}

// encodeSuperblock gives the frequent values of a superblock their digits, and writes its blocks and exceptions.
func (t *twoBit) encodeSuperblock(superblock int, text []byte, frequent []int, a *alphabet) {
	// A third plane, which is not stored, marks the exceptions.
	var digitOf [256]byte
	for value := range digitOf {
		digitOf[value] = exceptionDigit | twoBitDigits
	}
	for digit, value := range frequent {
		symbol := int(a.symbols[value])
		code := &t.Codes[symbol*int(t.Stride)+superblock]
		*code = *code&^layout.Inexact | uint64(digit)<<layout.TwoBitDigitShift
		digitOf[value], t.decodeTable[superblock*twoBitDigits+digit] = byte(digit), byte(symbol)
	}

	var counts uint64
	exception := t.firstException[superblock]
	for at := 0; at < min(len(text)&^(layout.TwoBitBlockDigits-1)+layout.TwoBitBlockDigits, twoBitSuperblockLen); at += 64 {
		low, high, exceptions := planesOf(text[min(at, len(text)):], &digitOf)
		block, half := t.Block(uint(superblock*twoBitSuperblockLen+at)), at/64%2
		block[3*half], block[3*half+1] = low, high
		for digit, places := range [twoBitDigits]uint64{^low &^ high, low &^ high, high &^ low, low & high &^ exceptions} {
			counts += uint64(bits.OnesCount64(places)) << (16 * digit)
		}
		if half == 0 {
			block[layout.TwoBitCountsWord] = counts
		}
		for ; exceptions != 0; exceptions &= exceptions - 1 {
			offset := at + bits.TrailingZeros64(exceptions)
			t.exceptionOffsets[exception], t.exceptionSymbols[exception] = uint16(offset), byte(a.symbols[text[offset]])
			block[layout.TwoBitCountsWord] |= layout.Inexact << (16 * exceptionDigit)
			exception++
		}
	}
}

// planesOf returns the three low bit planes of the digits of up to 64 values, padded with digit 0.
func planesOf(values []byte, digitOf *[256]byte) (plane0, plane1, plane2 uint64) {
	var digits [64]byte
	for i, value := range values[:min(len(values), len(digits))] {
		digits[i] = digitOf[value]
	}
	planes := bitword.Planes(&digits)
	return planes[0], planes[1], planes[2]
}
