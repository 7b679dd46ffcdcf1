package bitword

import "math/bits"

// Broadword select (Vigna, "Broadword Implementation of Rank/Select Queries", 2008) finds the byte
// from the prefix sums of all eight, and then the bit from a table. It is in two halves so that
// each can be inlined. Neither needs a population count, which is slow on arm64.

// OnesInBytes returns a word whose byte i has the number of ones in byte i of w.
func OnesInBytes(w uint64) uint64 {
	w -= w >> 1 & 0x5555555555555555
	w = w&0x3333333333333333 + w>>2&0x3333333333333333
	return (w + w>>4) & 0x0f0f0f0f0f0f0f0f
}

// SelectOne returns the position of the one in w that has k ones before it, given OnesInBytes(w).
// The result is below 64 even if there is no such one.
func SelectOne(w, counts uint64, k uint) uint {
	// Byte i becomes 127 - k + the ones in bytes 0 to i. The first to reach 128 is
	// the byte wanted, and the excess is how many of its ones come after ours.
	sums := (counts + uint64(127-k)) * 0x0101010101010101
	if reached := sums & 0x8080808080808080; reached != 0 {
		at := uint(bits.TrailingZeros64(reached)) & 56
		return at + uint(selectInByte[uint8(w>>at)][sums>>at&7])
	}
	return 0
}

// selectInByte[b][k] is the position of the one in byte b that has k ones AFTER it.
var selectInByte = func() (table [256][8]uint8) {
	for b := range table {
		for rest := uint8(b); rest != 0; rest &= rest - 1 {
			table[b][bits.OnesCount8(rest)-1] = uint8(bits.TrailingZeros8(rest))
		}
	}
	return table
}()

// Mask returns b as a mask of 64 bits, whatever the size of a uint.
func (b Bit) Mask() uint64 { return uint64(int(b)) }
