package occ

import (
	"bytes"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A twoBit holds a sequence such as DNA. Each superblock has a digit for its four most
// frequent symbols, and [layout.TwoBit] draws the blocks.
//
// Any other symbol is an exception, and its code is marked as inexact. The planes give it the
// last digit, but the counts leave it out, so in its block that digit's count is marked too.
// Only a rank that meets a mark looks at the list of exceptions.
type twoBit struct {
	layout.TwoBit
	cArray      []uint64 // for each symbol, the number of smaller ones
	decodeTable []byte   // from digits to symbols, at [superblock][digit]

	firstException   []uint64 // for each superblock, and then their number
	exceptionOffsets []uint16 // each within its superblock
	exceptionSymbols []byte
}

const (
	twoBitDigits        = 4
	exceptionDigit      = twoBitDigits - 1
	twoBitSuperblockLen = 1 << layout.TwoBitSuperblockShift
)

// rank returns how often symbol occurs before position i.
func (t *twoBit) rank(symbol, i uint) int {
	block, code := t.Block(i), t.Code(symbol, i)[0]
	if middle, exact := block.AtMiddle(code); exact {
		return layout.FromMiddle(middle, block.Matches(code, i), i)
	}
	return t.rankWithExceptions(symbol, i)
}

// rankPair is rank at two positions, in one call.
func (t *twoBit) rankPair(symbol, lo, hi uint) (rankLo, rankHi int) {
	block, code := t.Block(lo), t.Code(symbol, lo)[0]
	if middle, exact := block.AtMiddle(code); exact {
		rankLo = layout.FromMiddle(middle, block.Matches(code, lo), lo)
	} else {
		rankLo = t.rankWithExceptions(symbol, lo)
	}
	block, code = t.Block(hi), t.Code(symbol, hi)[0]
	if middle, exact := block.AtMiddle(code); exact {
		return rankLo, layout.FromMiddle(middle, block.Matches(code, hi), hi)
	}
	return rankLo, t.rankWithExceptions(symbol, hi)
}

// rankWithExceptions is rank for a symbol whose code or count is marked as inexact.
func (t *twoBit) rankWithExceptions(symbol, i uint) int {
	block, code := t.Block(i), t.Code(symbol, i)[0]
	first, middle, next, _ := t.exceptionsAt(i)
	if code&layout.Inexact != 0 {
		return int(code.Base()) + bytes.Count(t.exceptionSymbols[first:next], []byte{byte(symbol)})
	}
	marked, _ := block.AtMiddle(code)
	return layout.FromMiddle(marked-layout.Inexact, block.Matches(code, i), i) - (next - middle)
}

// estimateStep estimates C[symbol] + rank(symbol, i), given the symbol's codes at position i. It
// reads no block, and takes the symbol to be spread evenly over the superblock.
func (t *twoBit) estimateStep(symbol, i uint, codes *[2]layout.TwoBitCode) uint {
	from, to := codes[0].Base(), codes[1].Base()
	return uint(t.cArray[symbol]) + from + (to-from)*(i%twoBitSuperblockLen)/twoBitSuperblockLen
}

// access returns the symbol at position i, which is arbitrary if the data is damaged.
func (t *twoBit) access(i uint) byte {
	block, planes := t.Block(i), i/64%2*3
	digit := block[planes]>>(i%64)&1 | block[planes+1]>>(i%64)&1<<1
	if _, exact := block.AtMiddle(layout.TwoBitCode(digit << layout.TwoBitDigitShift)); !exact {
		if _, _, next, found := t.exceptionsAt(i); found {
			return t.exceptionSymbols[next]
		}
	}
	return t.decodeTable[i/twoBitSuperblockLen*twoBitDigits+uint(digit)]
}

// exceptionsAt returns how many exceptions lie before the superblock of position i, before
// the middle of its block, and before i itself, and whether there is one at i.
func (t *twoBit) exceptionsAt(i uint) (first, middle, next int, found bool) {
	const eachCount = 0x0001_0001_0001_0001
	bounds, offset := t.firstException[i/twoBitSuperblockLen:], uint16(i%twoBitSuperblockLen)
	end := int(min(bounds[1], uint64(len(t.exceptionOffsets))))
	first = int(min(bounds[0], uint64(end)))
	// Whatever the four counts leave out is an exception.
	counted := uint16(t.Block(i)[layout.TwoBitCountsWord] &^ (layout.Inexact * eachCount) * eachCount >> 48)
	middle = min(first+int(offset&^(layout.TwoBitBlockDigits-1)+layout.TwoBitBlockDigits/2-counted), end)
	for next = middle; next > first && t.exceptionOffsets[next-1] >= offset; {
		next--
	}
	for next < end && t.exceptionOffsets[next] < offset {
		next++
	}
	return first, middle, next, next < end && t.exceptionOffsets[next] == offset
}

func (t *twoBit) encode(w *codec.Writer) {
	codec.PutArray(w, t.cArray)
	codec.PutArray(w, t.decodeTable)
	codec.PutArray(w, t.firstException)
	codec.PutArray(w, t.exceptionOffsets)
	codec.PutArray(w, t.exceptionSymbols)
	codec.PutArray(w, t.Codes)
	codec.PutArray(w, t.Blocks)
}

// decodeTwoBit loads a sequence of n symbols, from an alphabet of the given size.
func decodeTwoBit(r *codec.Reader, n, symbols int) twoBit {
	superblocks := n/twoBitSuperblockLen + 1
	t := twoBit{
		cArray: codec.Array[uint64](r), decodeTable: codec.Array[byte](r),
		firstException: codec.Array[uint64](r), exceptionOffsets: codec.Array[uint16](r), exceptionSymbols: codec.Array[byte](r),
		TwoBit: layout.TwoBit{Codes: codec.Array[uint64](r), Blocks: codec.Array[uint64](r), Stride: uint(superblocks + 1)},
	}
	r.Check(len(t.Blocks) == twoBitWords(n) && len(t.Codes) == symbols*(superblocks+1) && len(t.cArray) == symbols &&
		len(t.decodeTable) == superblocks*twoBitDigits && len(t.firstException) == superblocks+1 &&
		len(t.exceptionOffsets) == len(t.exceptionSymbols), "the arrays have the wrong length")
	return t
}

// twoBitWords returns the length of Blocks for n symbols.
func twoBitWords(n int) int { return (n/layout.TwoBitBlockDigits + 1) * layout.TwoBitBlockWords }
