package bitword

import "encoding/binary"

// Planes returns the four low bit planes of 64 digits: bit i of plane p is bit p of digit i.
func Planes(digits *[64]byte) [4]uint64 {
	var p0, p1, p2, p3 uint64
	for at := len(digits) - 8; at >= 0; at -= 8 {
		eight := binary.LittleEndian.Uint64(digits[at:])
		p0, p1 = p0<<8|lowBitOfEachByte(eight), p1<<8|lowBitOfEachByte(eight>>1)
		p2, p3 = p2<<8|lowBitOfEachByte(eight>>2), p3<<8|lowBitOfEachByte(eight>>3)
	}
	return [4]uint64{p0, p1, p2, p3}
}

// lowBitOfEachByte returns the byte whose bit i is the lowest bit of byte i of x.
func lowBitOfEachByte(x uint64) uint64 { return x & 0x0101010101010101 * 0x0102040810204080 >> 56 }
