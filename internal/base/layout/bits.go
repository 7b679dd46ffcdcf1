// Package layout declares the memory that kernels read. The generator takes its
// offsets from these types, and no outside program can name them.
package layout

import "github.com/wavetop/wavetop/internal/base/bitword"

// A bit vector is cut into blocks of one cache line, and those are grouped into
// superblocks whose counts fit in 16 bits.
const (
	BlockShift = 9
	BlockBits  = 1 << BlockShift
	BlockWords = BlockBits / 64

	SuperShift  = 16
	SuperBlocks = 1 << (SuperShift - BlockShift)

	// Window is the number of counts that select compares at once.
	Window = 32
)

// A Block is 512 bits.
type Block = [BlockWords]uint64

// Bits is a bit vector with its rank directory.
//
//	block    0        1        ...  Whole-1  Whole
//	bits     Words    Words    ...  Words    Tail
//	Counts   0        c1       ...           cW     then Ones, to fill a window
//	Supers   one for every 128 counts
//
// Kernels rely on the lengths of the arrays and on 0 <= Ones <= Len. They rely
// on no element, since those may come from a damaged file.
type Bits struct {
	Len, Ones int
	Whole     int      // Len / BlockBits
	Words     []uint64 // the whole blocks; borrowed
	Counts    []uint16 // ones before each block, modulo 65536
	Supers    []uint64 // ones before each superblock
	Tail      Block    // a copy of the remaining bits, with zeros from Len on
}

// Samples lead select to the right counts. With j the high word of k × Scale,
// bit number k of the kind sampled lies in one of the blocks from Blocks[j] to
// Blocks[j+1]. Kernels rely on j+1 being an index of Blocks for every valid k.
type Samples struct {
	Scale  uint64
	Blocks []uint32
}

// BlockAt returns the number of the block that holds position i, or Whole if i is out of range.
func (b *Bits) BlockAt(i int) int { return int(min(uint(i)>>BlockShift, uint(b.Whole))) }

// Block returns block j, for 0 <= j <= Whole.
func (b *Bits) Block(j int) *Block {
	if j == b.Whole {
		return &b.Tail
	}
	return (*Block)(b.Words[j*BlockWords:][:BlockWords])
}

// OnesBefore returns the number of ones before block j, for 0 <= j <= Whole.
func (b *Bits) OnesBefore(j int) int { return b.Widen(b.Counts[j], j) }

// Widen gives the count of block j its high bits back.
func (b *Bits) Widen(count uint16, j int) int {
	super := b.Supers[uint(j)/SuperBlocks]
	return int(super) + int(count-uint16(super))
}

// Before returns the number of target bits before block j, for 0 <= j <= Whole.
func (b *Bits) Before(t bitword.Bit, j int) int { return t.Among(j<<BlockShift, b.OnesBefore(j)) }

// Blocks is a run of a vector whose counts are being made. Words has a whole block for each count.
type Blocks struct {
	Counts []uint16
	Words  []uint64
}
