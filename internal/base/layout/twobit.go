package layout

import (
	"math/bits"
	"unsafe"
)

// A sequence such as DNA is stored as 2-bit digits. A block is 128 of them, as two bit
// planes on either side of its counts:
//
//	word  0        1         2                     3        4
//	      plane 0  plane 1   4 counts of 16 bits   plane 0  plane 1
//	      digits 0 to 63                           digits 64 to 127
//
// The counts run from the superblock's start to the block's middle. So a rank reads three
// adjacent words, and adds or subtracts one population count.
const (
	TwoBitBlockShift      = 7
	TwoBitBlockDigits     = 1 << TwoBitBlockShift
	TwoBitBlockWords      = 5
	TwoBitCountsWord      = 2
	TwoBitSuperblockShift = 15 // which leaves a count's top bit free

	// Inexact marks a count or a code that does not give a rank by itself. Package occ knows what else it takes.
	Inexact = 1 << 15
)

// A TwoBitBlock is 128 digits with their counts.
type TwoBitBlock [TwoBitBlockWords]uint64

// A TwoBitCode says how one superblock encodes one symbol. Its low six bits are the place
// of the digit's count in a block's word of counts.
//
//	bits 4-5  the digit   15  Inexact   16-63  the symbol's rank at the superblock's start
type TwoBitCode uint64

// Where the fields of a TwoBitCode start.
const (
	TwoBitDigitShift = 4
	TwoBitBaseShift  = 16
)

// TwoBit is a sequence of symbols in 2-bit digits, with rank.
//
// Kernels and methods rely on the lengths of the arrays. They rely on no
// element, since those may come from a damaged file. The methods check no bounds,
// which would add a fifth to a rank: symbols and positions must be in range.
type TwoBit struct {
	Blocks []uint64 // the position after the last has a block too
	Codes  []uint64 // a TwoBitCode at [symbol×Stride + superblock]; each symbol's extra one has only its total
	Stride uint     // the number of superblocks, plus one
}

// Block returns the block of position i.
func (t *TwoBit) Block(i uint) *TwoBitBlock {
	return (*TwoBitBlock)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.Blocks)), i>>TwoBitBlockShift*TwoBitBlockWords*8))
}

// Code returns the code of symbol in the superblock of position i, and the one after it.
func (t *TwoBit) Code(symbol, i uint) *[2]TwoBitCode {
	return (*[2]TwoBitCode)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.Codes)), (symbol*t.Stride+i>>TwoBitSuperblockShift)*8))
}

// Base returns the symbol's rank at the start of the superblock.
func (c TwoBitCode) Base() uint { return uint(c >> TwoBitBaseShift) }

// AtMiddle returns the rank of a code's symbol at the middle of b. It is right only if exact.
func (b *TwoBitBlock) AtMiddle(code TwoBitCode) (rank int, exact bool) {
	count := uint(uint16(b[TwoBitCountsWord] >> (code % 64)))
	return int(code.Base() + count), (uint(code)|count)&Inexact == 0
}

// Matches returns a bit for each place that holds a code's digit, in the half of b that has position i.
func (b *TwoBitBlock) Matches(code TwoBitCode, i uint) uint64 {
	// A plane is inverted where the digit has a 1 bit, so that matching places are 0 in both.
	at := -(i / 64 % 2) & 3
	return ^((b[at] ^ uint64(int64(code<<(63-TwoBitDigitShift))>>63)) | (b[at+1] ^ uint64(int64(code<<(62-TwoBitDigitShift))>>63)))
}

// FromMiddle returns the rank at position i, given that at the middle of its block and the matches in its half.
func FromMiddle(middle int, matches uint64, i uint) int {
	firstHalf := int(i/64%2) - 1 // or 0, in the second
	return middle - firstHalf + (bits.OnesCount64(matches&toMiddle[i%TwoBitBlockDigits]) ^ firstHalf)
}

// toMiddle has, for each position of a block, a bit for the digits between it and the middle.
var toMiddle = func() (masks [TwoBitBlockDigits]uint64) {
	for i := range 64 {
		masks[i], masks[64+i] = ^uint64(0)<<i, 1<<i-1
	}
	return masks
}()
