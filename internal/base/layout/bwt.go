package layout

import "math/bits"

// The Burrows-Wheeler transform is stored as 4-bit digits, in blocks of two cache lines:
//
//	word  0  1  2   3  4  5   6  7  8   9 10 11   12 13 14 15
//	      bit 0     bit 1     bit 2     bit 3     16 counts of 16 bits
//
// Each plane holds one bit of 192 digits. The counts say how often each digit
// occurs in the earlier blocks of the same run.
const (
	DigitBits       = 4
	Digits          = 1 << DigitBits
	PlaneWords      = 3
	BlockDigits     = 64 * PlaneWords
	CountsWord      = DigitBits * PlaneWords
	DigitBlockWords = 16

	// A stretch is the rows that share a code: as many blocks as 16 bits can count.
	StretchShift  = 8
	StretchBlocks = 1 << StretchShift
	StretchRows   = StretchBlocks * BlockDigits
)

// A DigitBlock is 192 digits with their counts.
type DigitBlock = [DigitBlockWords]uint64

// BWT holds a first digit for every row, a stretch to a run. A stretch's common
// symbols have a first digit of their own. The others share one in groups of 16,
// and each group has a run of second digits after all the first ones.
//
// Kernels rely on the lengths of the arrays, and on no element.
type BWT struct {
	Rows      int
	Stretches int
	LastBlock int      // len(Blocks)/DigitBlockWords - 1
	Blocks    []uint64 // at least Rows/BlockDigits + 1 blocks
	Codes     []uint64 // a Code at [symbol×(Stretches+1) + stretch]; the extra one has only a Row
}

// A Code says how one stretch spells one symbol:
//
//	bits 0-31  Row   32-35  First   36-39  Second   40-63  Run
type Code uint64

// The fields of a Code.
const (
	FirstShift  = 32
	SecondShift = 36
	RunShift    = 40
)

// Values of Run that name no block.
const (
	RunDirect = 0 // the first digit is the whole code
	RunAbsent = 1 // the symbol is not in the stretch
)

// Row returns the row that the symbol's first occurrence from the stretch on leads back to.
func (c Code) Row() int { return int(c & (1<<31 - 1)) }

// First returns the first digit.
func (c Code) First() uint { return uint(c>>FirstShift) % Digits }

// Second returns the second digit.
func (c Code) Second() uint { return uint(c>>SecondShift) % Digits }

// Run returns the block at which the second digits of the symbol's group start.
func (c Code) Run() int { return int(c >> RunShift) }

// Code returns the code of symbol in the stretch of row.
func (b *BWT) Code(symbol byte, row int) Code {
	return Code(b.Codes[int(symbol)*(b.Stretches+1)+int(uint(row)/StretchRows)])
}

// Block returns the block that holds digit i of the run that starts at block run.
func (b *BWT) Block(run, i int) *DigitBlock {
	return (*DigitBlock)(b.Blocks[min(run+int(uint(i)/BlockDigits), b.LastBlock)*DigitBlockWords:])
}

// StepBack returns the number of suffixes that are less than symbol followed by
// the suffix in row.
func (b *BWT) StepBack(symbol byte, row int) int {
	code := b.Code(symbol, row)
	before := 0
	if code.Run() != RunAbsent {
		before = RankDigit(b.Block(0, row), code.First(), uint(row)%BlockDigits)
	}
	if code.Run() > RunAbsent {
		before = RankDigit(b.Block(code.Run(), before), code.Second(), uint(before)%BlockDigits)
	}
	return int(min(uint(code.Row())+uint(before), uint(b.Rows)))
}

// RankDigit returns how often digit occurs in a run before place i of this block.
func RankDigit(block *DigitBlock, digit, i uint) int {
	const planes = PlaneWords
	d := uint64(digit)
	flip0, flip1, flip2, flip3 := d&1-1, d>>1&1-1, d>>2&1-1, d>>3&1-1
	matches := func(w uint) uint64 {
		return (block[w] ^ flip0) & (block[planes+w] ^ flip1) & (block[2*planes+w] ^ flip2) & (block[3*planes+w] ^ flip3)
	}
	// Whole words are masked in, since a branch here would wait for the miss.
	word := uint64(i / 64)
	return int(uint16(block[CountsWord+digit/4%4]>>(digit%4*16))) +
		bits.OnesCount64(matches(0)&-((word+1)>>1)) +
		bits.OnesCount64(matches(1)&-(word>>1)) +
		bits.OnesCount64(matches(i/64)&(1<<(i%64)-1))
}

// A Cursor is a backward search under way. Rows Lo to Hi-1 start with the part
// of the pattern that follows Symbols.
type Cursor struct {
	BWT     *BWT
	Symbols []byte // each has codes in BWT
	Lo, Hi  int    // from 0 to BWT.Rows
}
