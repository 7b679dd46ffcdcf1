package layout

import "unsafe"

const (
	// DenseSuperblockShift gives a Dense superblocks of 32768 bits, so that a count from
	// a superblock's start to the end of any of its words fits in 16 bits.
	DenseSuperblockShift = 15
	// DenseWalk is how many words a select steps from its guess before it turns to binary search.
	DenseWalk = 16
)

// Dense is a bit vector with a count for every word. A count runs to the END of its word, so one
// shift serves both the bit and its rank: with w = Words[i/64] >> (i%64), bit i is w&1, and the
// rank is the count less the ones in w. Bits from Len on are counted as they are, and so cancel out.
//
// The arrays are bare pointers, which keeps the struct to 64 bytes and a rank to one bounds check.
// Kernels rely on their lengths and on 0 <= Ones <= Len. They rely on no element, since those may
// come from a damaged file.
type Dense struct {
	Words            unsafe.Pointer // (Len+63)/64 of uint64, borrowed from the caller
	Counts           unsafe.Pointer // a uint16 for each word: the ones from its superblock's start to its end
	SuperblockCounts unsafe.Pointer // a uint64 for each superblock: the ones before it
	Len, Ones        int

	// Samples[0] is for the ones and Samples[1] for the zeros. Element j, a uint32, is the byte of
	// Words that holds such bit number j << Shifts[·]. One more follows, at or after the last such bit.
	Samples [2]unsafe.Pointer
	Shifts  [2]uint8
}

// Word returns word j.
func (d *Dense) Word(j uint) uint64 { return *(*uint64)(unsafe.Add(d.Words, j*8)) }

// OnesThrough returns the ones in words 0 to j.
func (d *Dense) OnesThrough(j uint) uint {
	return uint(*(*uint64)(unsafe.Add(d.SuperblockCounts, j>>(DenseSuperblockShift-6)*8))) + uint(*(*uint16)(unsafe.Add(d.Counts, j*2)))
}

// Interpolate guesses where bit number k lies, from the samples lo and hi on either side of it,
// which are 1<<shift such bits apart. The guess is in units of 1<<unitShift times the samples'.
func Interpolate(lo, hi uint32, k uint, shift, unitShift uint8) uint {
	return uint((uint64(lo)<<(shift&63) + uint64(hi-lo)*(uint64(k)&(1<<(shift&63)-1))) >> ((shift + unitShift) & 63))
}
