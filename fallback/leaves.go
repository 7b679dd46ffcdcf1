package fallback

import (
	"encoding/binary"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// CountEqual returns how many of the packed values equal value.
func CountEqual(packed *layout.PackedValues, value uint32) (count int) {
	data, width, mask := packed.Data, uint(packed.Width), uint64(1)<<packed.Width-1
	at := uint(packed.FirstBit)
	for range packed.Len {
		if uint32(binary.LittleEndian.Uint64(data[at/8:])>>(at%8)&mask) == value {
			count++
		}
		at += width
	}
	return count
}

// Unpack stores high|v in dst for each packed value v. It may write up to 15 elements
// more, for which dst must have room.
func Unpack(dst []uint32, packed *layout.PackedValues, high uint32) {
	data, width, mask := packed.Data, uint(packed.Width), uint64(1)<<packed.Width-1
	at := uint(packed.FirstBit)
	for i := range dst[:packed.Len] {
		dst[i] = high | uint32(binary.LittleEndian.Uint64(data[at/8:])>>(at%8)&mask)
		at += width
	}
}
