package layout

import "github.com/wavetop/wavetop/internal/base/bitword"

// A line is a Block that holds LineBits bits of a vector, and then a 16-bit count.
const (
	LineBits   = BlockBits - 16
	LineMiddle = BlockBits / 2 // the position in a line up to which its count runs

	// A superblock has 128 lines. Its base is the ones before it, rounded down to a multiple
	// of 2^11: that leaves the lines' counts within 16 bits, and the base within 32.
	SuperblockLinesShift = 7
	BaseShift            = 11

	// LineWalk is how many lines a select steps from a wrong guess before it turns to binary search.
	LineWalk = 3
)

// Interleaved is a bit vector with its counts among its bits, so that a rank reads one cache line
// and a base, from an array 2,000 times smaller. As in the Rust library BiRank, a
// count runs to the middle of its line, and a rank adds or subtracts the ones in part of one half.
//
//	| words 0 to 3: 256 bits | words 4 to 7: 240 bits, count |
//	                         ^ the ones before here = Bases[line/128] << BaseShift + count
//
// Kernels rely on the lengths of the arrays and on 0 <= Ones <= Len. They rely
// on no element, since those may come from a damaged file.
type Interleaved struct {
	Len, Ones int
	Lines     []Block  // Len/LineBits + 1 of them, with zeros from Len on
	Bases     []uint32 // one for each superblock

	// Samples[0] is for the ones and Samples[1] for the zeros. Element j is the word of Lines that
	// holds such bit number j << Shifts[·]. One more follows, at or after the last such bit.
	Samples [2][]uint32
	Shifts  [2]uint8
}

// OnesToMiddle returns the ones before the middle of line j.
func (v *Interleaved) OnesToMiddle(j uint) uint {
	return uint(v.Bases[j>>SuperblockLinesShift])<<BaseShift + uint(v.Lines[j][BlockWords-1]>>(LineBits%64))
}

// SamplesAround returns the samples on either side of target bit k, which must exist.
func (v *Interleaved) SamplesAround(t bitword.Bit, k uint) *[2]uint32 {
	return (*[2]uint32)(v.Samples[t&1][k>>(v.Shifts[t&1]&63):])
}

// HalfMasks picks the bits between position p of a line and the line's middle. For word w of
// p's half, from 0 to 3, the mask is HalfMasks[p + 64×(3-w)].
var HalfMasks = func() (masks [BlockBits + 3*64]uint64) {
	for p := range BlockBits {
		for w := range 4 {
			mask := uint64(1)<<max(p%LineMiddle-64*w, 0) - 1
			if p < LineMiddle {
				mask = ^mask
			}
			masks[p+64*(3-w)] = mask
		}
	}
	return masks
}()
