package layout

// A level of a wide wavelet matrix holds a digit of up to four bits of each value, in blocks
// of 512 digits. Each half of a block is a bit plane of four words for each bit of the digit.
// With four planes, that is two cache lines:
//
//	word  0  1  2  3   4  5  6  7   8  9 10 11   12 13 14 15
//	      plane 0      plane 1      plane 2      plane 3
//
// A block's counts run from the start of its superblock to its middle. So a rank reads one
// half, and adds or subtracts the matches between its position and the middle.
const (
	WidePlaneWords      = 4
	WideHalfShift       = 8
	WideBlockShift      = WideHalfShift + 1
	WideSuperblockShift = 16

	WideHalfDigits  = 1 << WideHalfShift
	WideBlockDigits = 1 << WideBlockShift
)

// A WideLevel is one level of a wide wavelet matrix. Its arrays have a whole block for
// position Len, padded with digit 0. Counts and Bases end in Digits zeros, so that a
// kernel can read that many from any of them.
//
// Kernels rely on the lengths of the arrays. They rely on no element, since those may
// come from a damaged file.
type WideLevel struct {
	Len    int
	Planes int      // the bits of a digit, from 1 to DigitBits
	Shift  int      // the bits of a value below its digit
	Words  []uint64 // the halves of the blocks
	Counts []uint16 // at [block<<Planes + digit]
	// Bases has, at [superblock<<Planes + digit], the position on the next level to which the
	// superblock's start leads for that digit. It goes on for one superblock after the last.
	Bases []uint64
}

// Half returns the planes of the half block that holds position i.
func (l *WideLevel) Half(i uint) []uint64 {
	words := uint(l.Planes) * WidePlaneWords
	return l.Words[i>>WideHalfShift*words:][:words]
}

// Digit returns digit i.
func (l *WideLevel) Digit(i uint) (digit uint) {
	half := l.Half(i)
	for at := len(half) - WidePlaneWords + int(i/64%WidePlaneWords); at >= 0; at -= WidePlaneWords {
		digit = digit<<1 | uint(half[at]>>(i%64)&1)
	}
	return digit
}

// PlanesAt returns the planes of the 64 digits from position 64×word on, and 0 for those that l lacks.
func (l *WideLevel) PlanesAt(word uint) (p0, p1, p2, p3 uint64) {
	const stride = WidePlaneWords
	words := l.Half(64 * word)[word%stride:]
	if len(words) > 3*stride {
		return words[0], words[stride], words[2*stride], words[3*stride]
	}
	var planes [DigitBits]uint64
	for p := range l.Planes {
		planes[p] = words[p*stride]
	}
	return planes[0], planes[1], planes[2], 0
}

// DigitOf returns the digit of value that l holds.
func (l *WideLevel) DigitOf(value uint32) uint {
	return uint(value>>(l.Shift&31)) & (1<<(l.Planes&7) - 1)
}

// AtMiddle returns the position on the next level to which the middle of a block leads for digit.
func (l *WideLevel) AtMiddle(block, digit uint) uint {
	planes := l.Planes & 7
	return uint(l.Bases[block>>(WideSuperblockShift-WideBlockShift)<<planes+digit]) + uint(l.Counts[block<<planes+digit])
}
