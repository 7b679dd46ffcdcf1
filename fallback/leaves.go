package fallback

import (
	"encoding/binary"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// CountEqual returns how many values of a run equal value.
func CountEqual(run *layout.Run, value uint32) (count int) {
	data, width, mask := run.Data, uint(run.Width), uint64(1)<<run.Width-1
	at := uint(run.Skip)
	for range run.Len {
		if uint32(binary.LittleEndian.Uint64(data[at/8:])>>(at%8)&mask) == value {
			count++
		}
		at += width
	}
	return count
}

// Unpack stores high|value in dst for each value of a run. It may write up to 15
// elements more, for which dst must have room.
func Unpack(dst []uint32, run *layout.Run, high uint32) {
	data, width, mask := run.Data, uint(run.Width), uint64(1)<<run.Width-1
	at := uint(run.Skip)
	for i := range dst[:run.Len] {
		dst[i] = high | uint32(binary.LittleEndian.Uint64(data[at/8:])>>(at%8)&mask)
		at += width
	}
}
