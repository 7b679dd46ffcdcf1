package layout

import (
	"math/bits"
	"unsafe"
)

// ShortBlocks is the most blocks that a Short has.
const ShortBlocks = 8

// Short is a bit vector of a few blocks, whose counts lie in the struct. Unlike Bits it has no padded
// copy of its tail, so kernels read no word past the last. They rely on all its fields,
// which never come from a file, but not on the words.
type Short struct {
	// The whole blocks, and the words after them. Both are borrowed, and lie apart in a saved vector.
	Parts     [2]unsafe.Pointer
	Counts    [ShortBlocks]uint16 // the ones before each block; Ones for a block past the end
	Len, Ones uint16
	Built     bool // false in the zero value
}

// Block returns the address of block j, without a branch.
func (s *Short) Block(j uint) unsafe.Pointer {
	whole := (j - uint(s.Len/BlockBits)) >> (bits.UintSize - 1)
	return unsafe.Add(s.Parts[whole^1], j*BlockBits/8&-whole)
}

// Word returns bits 64j to 64j+63, for 0 <= 64j < Len. Those from Len on are arbitrary.
func (s *Short) Word(j uint) uint64 {
	return *(*uint64)(unsafe.Add(s.Block(j/BlockWords), j%BlockWords*8))
}
