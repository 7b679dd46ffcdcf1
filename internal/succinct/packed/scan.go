package packed

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Overrun is how many elements Unpack may write beyond those asked for.
const Overrun = 15

// kernelRange describes values lo to hi-1 for a kernel. It panics if they are out of range.
func (a *Array) kernelRange(lo, hi int) layout.PackedValues {
	at := uint64(lo) * uint64(a.width)
	_ = a.data[uint64(hi)*uint64(a.width)/8+Padding-1] // the kernels check nothing
	return layout.PackedValues{Data: a.data[at/8:], FirstBit: int(at % 8), Width: a.width, Len: hi - lo, PrefetchAhead: kernel.ScanPrefetch.Get()}
}

// Count returns how many of values lo to hi-1 equal value.
func (a *Array) Count(value uint32, lo, hi int) (count int) {
	const chunk = kernel.ChunkBytes / 4
	if a.width > layout.MaxLeafWidth {
		for i := lo; i < hi; i++ {
			if a.Uint64(i) == uint64(value) {
				count++
			}
		}
		return count
	}
	for ; lo < hi; lo += chunk {
		part := a.kernelRange(lo, min(hi, lo+chunk))
		count += kernel.CountEqual(&part, value)
	}
	return count
}

// Unpack writes values lo to hi-1 to buffer, each ORed with high, and returns that part
// of it. The values must have at most 32 bits, and buffer must have room for Overrun more.
func (a *Array) Unpack(buffer []uint32, lo, hi int, high uint32) []uint32 {
	values := buffer[:hi-lo+Overrun][:hi-lo]
	if a.width > layout.MaxLeafWidth {
		for i := range values {
			values[i] = high | uint32(a.Uint64(lo+i))
		}
		return values
	}
	part := a.kernelRange(lo, hi)
	kernel.Unpack(buffer, &part, high)
	return values
}
