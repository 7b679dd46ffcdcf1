package layout

// A compressed BWT is cut into blocks of 1,024 rows, and each block is coded by itself,
// over only the symbols that it holds. 64 blocks are a superblock.
const (
	CompressedBlockShift      = 10
	CompressedBlockRows       = 1 << CompressedBlockShift
	CompressedSuperblockShift = 16
	CompressedBlocksPerSuper  = 1 << (CompressedSuperblockShift - CompressedBlockShift)

	// CompressedPadding is more than a header, or a level, can claim to be long. That
	// many bytes follow the last block, so that a damaged one needs no check inside.
	CompressedPadding = 2048
)

// A block is a header and then some levels:
//
//	header  | d-1 | d symbols, the most frequent first | d counts of 16 bits |
//	level   | width | stride | width bit planes, of stride bytes each |
//
// A count is the occurrences of its symbol in the earlier blocks of the superblock.
//
// The first level has a digit of width bits for each row; bit p of digit i is bit i of
// plane p. If the symbols that are left number 2^width or fewer, the digit is simply the
// index of the symbol, and the level is the last. Otherwise the highest digit is an
// escape: the others stand for the next 2^width-1 symbols, and the rows that escape have
// a digit on the next level too. With the symbols a, n, b and widths of 1:
//
//	rows     n n b a a a n a
//	level 0  1 1 1 0 0 0 1 0     0 is a, and 1 the escape
//	level 1  0 0 1       0       0 is n, and 1 is b
const (
	LevelHeaderBytes = 2
	MaxLevelWidth    = 7 // a mask, too

	// WindowDigits is how many digits one unaligned 8-byte load of a plane is sure to hold.
	WindowDigits = 56
)

// A CompressedBWT answers rank on the Burrows-Wheeler transform from one block.
//
// Kernels rely on the lengths of the arrays, and on no element.
type CompressedBWT struct {
	Rows, Symbols int
	Superblocks   int      // Rows>>CompressedSuperblockShift + 1
	LastOffset    int      // len(Data) - CompressedPadding
	Data          []byte   // the blocks
	Offsets       []uint32 // where each block starts in Data: 64 for each superblock, and one more
	// Bases holds C[symbol] + rank(symbol) at the start of each superblock and after
	// the last, at [superblock×Symbols + symbol].
	Bases []uint32
	// Masks has a bit for each block that holds a symbol, at [symbol×Superblocks + superblock].
	// A block has no count for a symbol that it lacks, so a rank there is read at the
	// start of the next block that has it.
	Masks []uint64
}

// ExtendLookahead is how many intervals ahead the ExtendLeft kernel prefetches. Its caller
// should prefetch for the first that many.
const ExtendLookahead = 8

// An Interval is rows Lo to Hi-1.
type Interval struct{ Lo, Hi int }

// Block returns the bytes from the start of a block on.
func (b *CompressedBWT) Block(block int) []byte {
	return b.Data[min(uint(b.Offsets[block]), uint(b.LastOffset)):]
}

// BlockExtent returns the memory of the block that holds row.
func (b *CompressedBWT) BlockExtent(row int) Extent {
	offsets := b.Offsets[row>>CompressedBlockShift:][:2]
	return ExtentOf(b.Data, int(offsets[0]), int(offsets[1]))
}
