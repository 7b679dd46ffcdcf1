package layout

import "github.com/wavetop/wavetop/internal/base/bitword"

// A bit vector is cut into blocks of one cache line. Those are grouped into superblocks
// of 65536 bits, so that the ones from a superblock's start to a block fit in 16 bits.
const (
	BlockShift = 9
	BlockBits  = 1 << BlockShift
	BlockWords = BlockBits / 64

	SuperblockShift  = 16
	SuperblockBlocks = 1 << (SuperblockShift - BlockShift) // blocks in a superblock

	// Window is the number of consecutive counts, 64 bytes, that select compares at once.
	Window = 32
)

// A Block is 512 bits.
type Block = [BlockWords]uint64

// Bits is a bit vector with a rank directory of two levels, after Jacobson, "Space-efficient
// Static Trees and Graphs" (1989). The directory adds 3.2% to the bits. A rank takes constant
// time: it reads one superblock's count, one block's count and one block.
//
//	block    0       1       ...  n-1      n         n = WholeBlocks
//	bits     Words   Words   ...  Words    Tail
//	Counts   0       c[1]    ...  c[n-1]   c[n]      then Window-1 copies of Ones
//
// Here c[j] is the ones before block j, of which Counts keeps the low 16 bits. SuperblockCounts has
// c[0], c[128], c[256] and so on in full. Tail and the padding let a kernel read a whole
// block, or a whole window of counts, anywhere.
//
// Kernels rely on the lengths of the arrays and on 0 <= Ones <= Len. They rely
// on no element, since those may come from a damaged file.
type Bits struct {
	Len, Ones        int      // the bits, and how many of them are ones
	WholeBlocks      int      // the number of whole blocks, Len / BlockBits
	Words            []uint64 // the whole blocks, borrowed from the caller
	Counts           []uint16 // ones before each block, modulo 65536
	SuperblockCounts []uint64 // ones before each superblock
	Tail             Block    // a copy of the remaining bits, with zeros from Len on
}

// Samples tell select in which blocks to look. A vector has one set for its ones and one
// for its zeros. Scale is the number of samples for each such bit, as a fraction of 2^64,
// so j, the high word of k × Scale, is the last sample at or before bit number k. That bit
// lies in one of the blocks from Blocks[j] to Blocks[j+1].
//
// Kernels rely on j+1 being an index of Blocks for every valid k.
type Samples struct {
	Scale  uint64
	Blocks []uint32
}

// BlockAt returns the number of the block that holds position i, or WholeBlocks if i is out of range.
func (b *Bits) BlockAt(i int) int { return int(min(uint(i)>>BlockShift, uint(b.WholeBlocks))) }

// Block returns block j, for 0 <= j <= WholeBlocks.
func (b *Bits) Block(j int) *Block {
	if j == b.WholeBlocks {
		return &b.Tail
	}
	return (*Block)(b.Words[j*BlockWords:][:BlockWords])
}

// OnesBefore returns the number of ones before block j, for 0 <= j <= WholeBlocks.
func (b *Bits) OnesBefore(j int) int { return b.FullCount(b.Counts[j], j) }

// FullCount returns the ones before block j, given Counts[j], their low 16 bits. The
// difference from the superblock's count is below 65536, so those bits determine it.
func (b *Bits) FullCount(count uint16, j int) int {
	super := b.SuperblockCounts[uint(j)/SuperblockBlocks]
	return int(super) + int(count-uint16(super))
}

// CountBefore returns the number of bits equal to t before block j, for 0 <= j <= WholeBlocks.
func (b *Bits) CountBefore(t bitword.Bit, j int) int {
	return t.CountInt(j<<BlockShift, b.OnesBefore(j))
}

// BlocksToCount is the argument of the CountBlocks kernel: consecutive blocks of a vector, and
// the counts to fill in for them. Words has a whole block for each count.
type BlocksToCount struct {
	Counts []uint16
	Words  []uint64
}
