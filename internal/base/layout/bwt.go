package layout

import "math/bits"

// The Burrows-Wheeler transform (BWT) is stored as sequences of 4-bit digits, in blocks
// of two cache lines. Package fm explains the terms, and package occ builds it.
//
//	word  0  1  2   3  4  5   6  7  8   9 10 11   12 13 14 15
//	      plane 0   plane 1   plane 2   plane 3   16 counts of 16 bits
//
// Bit plane j holds bit j of each of the block's 192 digits. The counts say how often
// each digit occurs in the earlier blocks of the same sequence, so the rank of a digit
// reads only one block.
const (
	DigitBits       = 4
	Digits          = 1 << DigitBits
	PlaneWords      = 3
	BlockDigits     = 64 * PlaneWords
	CountsWord      = DigitBits * PlaneWords
	DigitBlockWords = 16

	// A superblock is 256 blocks of rows, few enough for the 16-bit counts. Each has
	// its own encoding of the symbols.
	BWTSuperblockShift  = 8
	BWTSuperblockBlocks = 1 << BWTSuperblockShift
	BWTSuperblockRows   = BWTSuperblockBlocks * BlockDigits
)

// A DigitBlock is 192 digits with their counts.
type DigitBlock = [DigitBlockWords]uint64

// BWT is a Burrows-Wheeler transform with rank. Each superblock encodes its frequent
// symbols as one digit. It puts the others in groups of up to 16 that share a first
// digit, and tells the members of a group apart by a second digit: a 16-ary wavelet
// tree of at most two levels.
//
//	Blocks  | first digits, one for each row    | second digits                     |
//	        | superblock 0 | superblock 1 | ... | a group | another group | ...     |
//
// Each cell of the lower line is a digit sequence. It starts a new block, and its
// counts start from zero.
//
// Kernels rely on the lengths of the arrays. They rely on no element, since those may
// come from a damaged file.
type BWT struct {
	Rows        int      // the length of the text
	Superblocks int      // Rows/BWTSuperblockRows + 1, so that row Rows has one too
	LastBlock   int      // len(Blocks)/DigitBlockWords - 1
	Blocks      []uint64 // at least Rows/BlockDigits + 1 blocks
	Codes       []uint64 // a Code at [symbol×(Superblocks+1) + superblock]; each symbol's extra one has only a Base
}

// A Code says how one superblock encodes one symbol, and holds the symbol's rank at the
// start of that superblock:
//
//	bits 0-31  Base   32-35  First   36-39  Second   40-63  GroupBlock
type Code uint64

// Where the fields of a Code start.
const (
	FirstShift      = 32
	SecondShift     = 36
	GroupBlockShift = 40
)

// Values of a Code's GroupBlock that stand for no block. No group starts this early.
const (
	SingleDigit  = 0 // the first digit is the whole code
	AbsentSymbol = 1 // the symbol is not in the superblock
)

// Base returns C[symbol] plus the occurrences of the symbol in earlier superblocks: the
// result of a backward step from the superblock's first row. It drops bit 31, so that a
// damaged code is not negative as a 32-bit int.
func (c Code) Base() int { return int(c & (1<<31 - 1)) }

// First returns the first digit.
func (c Code) First() uint { return uint(c>>FirstShift) % Digits }

// Second returns the second digit, or 0 if the symbol has only one.
func (c Code) Second() uint { return uint(c>>SecondShift) % Digits }

// GroupBlock returns the block at which the second digits of the symbol's group start,
// or SingleDigit or AbsentSymbol.
func (c Code) GroupBlock() int { return int(c >> GroupBlockShift) }

// Code returns the code of symbol in the superblock of row.
func (b *BWT) Code(symbol byte, row int) Code {
	return Code(b.Codes[int(symbol)*(b.Superblocks+1)+int(uint(row)/BWTSuperblockRows)])
}

// Block returns the block that holds digit i of the sequence that begins at block start.
// The first digits of all rows can be addressed as one sequence, from block 0.
func (b *BWT) Block(start, i int) *DigitBlock {
	return (*DigitBlock)(b.Blocks[min(start+int(uint(i)/BlockDigits), b.LastBlock)*DigitBlockWords:])
}

// BackwardStep is one step of backward search, for one end of an interval. It returns
//
//	C[symbol] + rank(symbol, row)
//
// where rank counts the symbol in the BWT before row. That is the number of suffixes
// that are less than symbol followed by the suffix in row. If symbol is the BWT's own
// symbol at row, it is the LF mapping. It reads one block for each digit of the symbol.
func (b *BWT) BackwardStep(symbol byte, row int) int {
	code := b.Code(symbol, row)
	rank := 0
	if code.GroupBlock() != AbsentSymbol {
		rank = RankDigit(b.Block(0, row), code.First(), uint(row)%BlockDigits)
	}
	if code.GroupBlock() > AbsentSymbol {
		rank = RankDigit(b.Block(code.GroupBlock(), rank), code.Second(), uint(rank)%BlockDigits)
	}
	return int(min(uint(code.Base())+uint(rank), uint(b.Rows)))
}

// BackwardStepPair returns BackwardStep at rows i and j. After the first steps of a search
// they mostly lie in one block, and then share most of the work.
func (b *BWT) BackwardStepPair(symbol byte, i, j int) (lo, hi int) {
	if uint(i)/BWTSuperblockRows != uint(j)/BWTSuperblockRows {
		return b.BackwardStep(symbol, i), b.BackwardStep(symbol, j)
	}
	code := b.Code(symbol, i)
	if code.GroupBlock() != AbsentSymbol {
		lo, hi = b.rankDigitPair(0, code.First(), uint(i), uint(j))
	}
	if code.GroupBlock() > AbsentSymbol {
		lo, hi = b.rankDigitPair(code.GroupBlock(), code.Second(), uint(lo), uint(hi))
	}
	return int(min(uint(code.Base()+lo), uint(b.Rows))), int(min(uint(code.Base()+hi), uint(b.Rows)))
}

// rankDigitPair returns how often digit occurs before places i and j of the sequence that begins at block start.
func (b *BWT) rankDigitPair(start int, digit, i, j uint) (rankI, rankJ int) {
	block, place := b.Block(start, int(i)), i%BlockDigits
	if i^j >= 64 {
		return RankDigit(block, digit, place), RankDigit(b.Block(start, int(j)), digit, j%BlockDigits)
	}
	before, matches := rankWord(block, digit, place/64)
	return before + bits.OnesCount64(matches&(1<<(i%64)-1)), before + bits.OnesCount64(matches&(1<<(j%64)-1))
}

// RankDigit returns how often digit occurs in a sequence before place i of this block.
func RankDigit(block *DigitBlock, digit, i uint) int {
	before, matches := rankWord(block, digit, i/64)
	return before + bits.OnesCount64(matches&(1<<(i%64)-1))
}

// rankWord returns how often digit occurs in a sequence before a word of this block's planes,
// and a bit for each place of that word that holds it.
func rankWord(block *DigitBlock, digit, word uint) (before int, matches uint64) {
	const planes = PlaneWords
	// A plane is inverted where the digit has a 0 bit, so that matching places are 1 in all four.
	d := uint64(digit)
	flip0, flip1, flip2, flip3 := d&1-1, d>>1&1-1, d>>2&1-1, d>>3&1-1
	matchesIn := func(w uint) uint64 {
		return (block[w] ^ flip0) & (block[planes+w] ^ flip1) & (block[2*planes+w] ^ flip2) & (block[3*planes+w] ^ flip3)
	}
	// Words 0 and 1 count if they come first. Masks decide that, since a mispredicted branch
	// would hold up the work that overlaps this block's cache miss.
	first, second, matches := matchesIn(0)&-uint64((word+1)>>1), matchesIn(1)&-uint64(word>>1), matchesIn(word%4)
	return int(uint16(block[CountsWord+digit/4%4]>>(digit%4*16))) + bits.OnesCount64(first) + bits.OnesCount64(second), matches
}

// Touch reads both cache lines of the block of first digits at row. In plain Go that stands in
// for a prefetch: a loop that does nothing else is so short that many of its misses overlap.
func (b *BWT) Touch(row int) uint64 {
	at := uint(row) / BlockDigits * DigitBlockWords
	return b.Blocks[at] + b.Blocks[at+DigitBlockWords-1]
}

// A Cursor is a backward search under way. Symbols is the front of the pattern, which is
// still to be matched. The suffixes in rows Lo to Hi-1 start with the rest of it.
type Cursor struct {
	BWT        *BWT // the transform to search, unless it is Compressed
	Compressed *CompressedBWT
	Symbols    []byte // each is within the BWT's alphabet
	Lo, Hi     int    // from 0 to BWT.Rows
}
