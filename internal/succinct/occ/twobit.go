package occ

import (
	"bytes"
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// A twoBit holds a sequence such as DNA. Each superblock has a digit for its four most
// frequent symbols. A block is 128 digits, as two bit planes on either side of its counts:
//
//	word  0        1         2                     3        4
//	      plane 0  plane 1   4 counts of 16 bits   plane 0  plane 1
//	      digits 0 to 63                           digits 64 to 127
//
// The counts run from the superblock's start to the block's middle. So a rank reads three
// adjacent words, and adds or subtracts one population count.
//
// Any other symbol is an exception. The planes give it the last digit, but the counts leave it
// out, and that digit's count is marked as inexact in its block. Only a rank that meets
// this mark, or asks for a symbol that has no digit, looks at the list of exceptions.
type twoBit struct {
	blocks      []uint64 // the position after the last has a block too
	codes       []uint64 // at [symbol×superblocks + superblock]: see baseShift
	decodeTable []byte   // from digits to symbols, at [superblock][digit]
	superblocks uint

	firstException   []uint64 // for each superblock, and then their number
	exceptionOffsets []uint16 // each within its superblock
	exceptionSymbols []byte
}

const (
	twoBitDigits        = 4
	exceptionDigit      = twoBitDigits - 1
	twoBitBlockLen      = 128
	twoBitBlockWords    = 5
	twoBitCountsWord    = 2
	twoBitSuperblockLen = 1 << 15 // which leaves a count's top bit free

	// inexact marks a count whose block has exceptions, and a code whose symbol has no digit.
	inexact = 1 << 15

	// A code has its symbol's digit in bits 4 and 5, so that its low six bits are the place
	// of that digit's count. From bit 16 on it has the symbol's rank at the superblock's start.
	digitShift = 4
	baseShift  = 16
)

type twoBitBlock = [twoBitBlockWords]uint64

// The accessors check no bounds, which would add a fifth to a rank. Decoding has checked
// the arrays' lengths, and no index comes from their elements.

// block returns the block of position i, which must be in range.
func (t *twoBit) block(i uint) *twoBitBlock {
	return (*twoBitBlock)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.blocks)), i/twoBitBlockLen*twoBitBlockWords*8))
}

// code returns the code of a symbol of the alphabet at position i, which must be in range.
func (t *twoBit) code(symbol, i uint) uint64 {
	return *(*uint64)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.codes)), (symbol*t.superblocks+i/twoBitSuperblockLen)*8))
}

// toMiddle has, for each position of a block, a bit for the digits between it and the middle.
var toMiddle = func() (masks [twoBitBlockLen]uint64) {
	for i := range 64 {
		masks[i], masks[64+i] = ^uint64(0)<<i, 1<<i-1
	}
	return masks
}()

// countAtMiddle returns the count of a code's digit, with its mark.
func countAtMiddle(block *twoBitBlock, code uint64) uint64 {
	return uint64(uint16(block[twoBitCountsWord] >> (code % 64)))
}

// firstHalf returns -1 if position i lies before the middle of its block, and otherwise 0.
func firstHalf(i uint) int { return int(i/64%2) - 1 }

// matches returns a bit for each place that holds a code's digit, in one half of a block.
func matches(block *twoBitBlock, code uint64, firstHalf int) uint64 {
	// A plane is inverted where the digit has a 1 bit, so that matching places are 0 in both.
	at := ^firstHalf & 3
	return ^((block[at] ^ uint64(int64(code<<(63-digitShift))>>63)) | (block[at+1] ^ uint64(int64(code<<(62-digitShift))>>63)))
}

// fromMiddle returns the rank at position i, given the rank at its block's middle and the matches in its half.
func fromMiddle(middle int, matches uint64, i uint, firstHalf int) int {
	return middle - firstHalf + (bits.OnesCount64(matches&toMiddle[i%twoBitBlockLen]) ^ firstHalf)
}

// rank returns how often symbol occurs before position i.
func (t *twoBit) rank(symbol, i uint) int {
	block, code, half := t.block(i), t.code(symbol, i), firstHalf(i)
	count := countAtMiddle(block, code)
	if (code|count)&inexact != 0 {
		return t.rankWithExceptions(symbol, i)
	}
	return fromMiddle(int(code>>baseShift+count), matches(block, code, half), i, half)
}

// rankPair is rank at two positions, in one call.
func (t *twoBit) rankPair(symbol, lo, hi uint) (rankLo, rankHi int) {
	block, code, half := t.block(lo), t.code(symbol, lo), firstHalf(lo)
	count := countAtMiddle(block, code)
	marks := code | count
	rankLo = fromMiddle(int(code>>baseShift+count), matches(block, code, half), lo, half)
	block, code, half = t.block(hi), t.code(symbol, hi), firstHalf(hi)
	if count = countAtMiddle(block, code); (marks|code|count)&inexact != 0 {
		return t.rank(symbol, lo), t.rank(symbol, hi)
	}
	return rankLo, fromMiddle(int(code>>baseShift+count), matches(block, code, half), hi, half)
}

// rankWithExceptions is rank for a symbol whose code or count is marked as inexact.
func (t *twoBit) rankWithExceptions(symbol, i uint) int {
	block, code, half := t.block(i), t.code(symbol, i), firstHalf(i)
	first, middle, next, _ := t.exceptionsAt(i)
	if code&inexact == 0 {
		atMiddle := int(code>>baseShift + countAtMiddle(block, code)&^inexact)
		return fromMiddle(atMiddle, matches(block, code, half), i, half) - (next - middle)
	}
	return int(code>>baseShift) + bytes.Count(t.exceptionSymbols[first:next], []byte{byte(symbol)})
}

// access returns the symbol at position i, which is arbitrary if the data is damaged.
func (t *twoBit) access(i uint) byte {
	block, planes := t.block(i), i/64%2*3
	digit := block[planes]>>(i%64)&1 | block[planes+1]>>(i%64)&1<<1
	if countAtMiddle(block, digit<<digitShift)&inexact != 0 {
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
	counted := uint16(t.block(i)[twoBitCountsWord] &^ (inexact * eachCount) * eachCount >> 48)
	middle = min(first+int(offset&^(twoBitBlockLen-1)+twoBitBlockLen/2-counted), end)
	for next = middle; next > first && t.exceptionOffsets[next-1] >= offset; {
		next--
	}
	for next < end && t.exceptionOffsets[next] < offset {
		next++
	}
	return first, middle, next, next < end && t.exceptionOffsets[next] == offset
}

func (t *twoBit) encode(w *codec.Writer) {
	codec.PutArray(w, t.decodeTable)
	codec.PutArray(w, t.firstException)
	codec.PutArray(w, t.exceptionOffsets)
	codec.PutArray(w, t.exceptionSymbols)
	codec.PutArray(w, t.codes)
	codec.PutArray(w, t.blocks)
}

// decodeTwoBit loads a sequence of n symbols, from an alphabet of the given size.
func decodeTwoBit(r *codec.Reader, n, symbols int) twoBit {
	superblocks := n/twoBitSuperblockLen + 1
	t := twoBit{
		superblocks: uint(superblocks), decodeTable: codec.Array[byte](r),
		firstException: codec.Array[uint64](r), exceptionOffsets: codec.Array[uint16](r), exceptionSymbols: codec.Array[byte](r),
		codes: codec.Array[uint64](r), blocks: codec.Array[uint64](r),
	}
	r.Check(len(t.blocks) == (n/twoBitBlockLen+1)*twoBitBlockWords && len(t.codes) == symbols*superblocks &&
		len(t.decodeTable) == superblocks*twoBitDigits && len(t.firstException) == superblocks+1 &&
		len(t.exceptionOffsets) == len(t.exceptionSymbols), "the arrays have the wrong length")
	return t
}
