package fallback

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// compressedStep is a backward step in a compressed BWT: it returns C[symbol] + rank(symbol, row).
func compressedStep(b *layout.CompressedBWT, symbol byte, row int) int {
	super, block, place := row>>layout.CompressedSuperblockShift, row>>layout.CompressedBlockShift, uint(row)%layout.CompressedBlockRows
	holders := b.Masks[int(symbol)*b.Superblocks+super] >> (uint(block) % layout.CompressedBlocksPerSuper)
	if holders == 0 {
		return int(min(uint(b.Bases[(super+1)*b.Symbols+int(symbol)]), uint(b.Rows)))
	}
	if holders&1 != 0 {
		runtime.KeepAlive(touchBlock(b, block))
	}
	symbols, counts, l := openBlock(b, block+bits.TrailingZeros64(holders))
	index := int(min(uint(bytes.IndexByte(symbols, symbol)), uint(len(symbols)-1)))
	before := uint64(b.Bases[super*b.Symbols+int(symbol)]) + uint64(binary.LittleEndian.Uint16(counts[2*index:]))
	if holders&1 != 0 {
		for l.escape >= 0 && index-l.first >= l.escape {
			place = l.rank(l.escape, place)
			l.descend(b, len(symbols))
		}
		before += uint64(l.rank(index-l.first, place))
	}
	return int(min(before, uint64(b.Rows)))
}

// ExtendLeft applies LF to all the rows of the intervals in src. The rows of one interval
// that lie in one block and have the same symbol in the BWT lead to one interval. It writes
// those to dst, in the order of src, and returns their number.
//
// Every interval, given or returned, has 0 <= Lo <= Hi <= b.Rows. Those returned are not
// empty, and have as many rows as src has. dst must have an element for each of the rows.
// The versions in assembly prefetch a rank in marks, unless it is nil, for each one returned.
func ExtendLeft(b *layout.CompressedBWT, dst, src []layout.Interval, marks *layout.Bits) int {
	n := 0
	for i, v := range src {
		if i%layout.ExtendLookahead == 0 {
			var sum byte
			for _, next := range src[i:min(len(src), i+layout.ExtendLookahead)] {
				sum += touchBlock(b, next.Lo>>layout.CompressedBlockShift)
			}
			runtime.KeepAlive(sum)
		}
		for lo := v.Lo; lo < v.Hi; {
			start := lo &^ (layout.CompressedBlockRows - 1)
			hi := min(v.Hi, start+layout.CompressedBlockRows)
			n += extendInBlock(b, dst[n:], start, uint(lo-start), uint(hi-start))
			lo = hi
		}
	}
	return n
}

// extendInBlock is ExtendLeft for places lo to hi-1 of the block that starts at row start.
func extendInBlock(b *layout.CompressedBWT, dst []layout.Interval, start int, lo, hi uint) (n int) {
	symbols, counts, l := openBlock(b, start>>layout.CompressedBlockShift)
	bases := b.Bases[start>>layout.CompressedSuperblockShift*b.Symbols:][:b.Symbols]
	for {
		var escapedLo, escapedHi uint
		// A short range names its digits itself. In a long one, each is tried in turn.
		unseen := uint64(1)<<(hi-lo) - 1
		for digit, left := 0, hi-lo; left > 0; digit++ {
			var rank, count uint
			if hi-lo <= layout.WindowDigits {
				var same uint64
				digit, same = l.digitInWindow(lo, unseen)
				unseen, rank, count = unseen&^same, l.rank(digit, lo), uint(bits.OnesCount64(same))
			} else {
				rank = l.rank(digit, lo)
				count = l.rank(digit, hi) - rank
			}
			if left -= count; digit == l.escape {
				escapedLo, escapedHi = rank, rank+count
			} else if count > 0 {
				index := min(l.first+digit, len(symbols)-1)
				row := uint64(bases[min(int(symbols[index]), len(bases)-1)]) + uint64(binary.LittleEndian.Uint16(counts[2*index:])) + uint64(rank)
				row = min(row, uint64(b.Rows)-uint64(count))
				dst[n] = layout.Interval{Lo: int(row), Hi: int(row) + int(count)}
				n++
			}
		}
		if lo, hi = escapedLo, escapedHi; lo == hi {
			return n
		}
		l.descend(b, len(symbols))
	}
}

// touchBlock reads a byte of each cache line of a block. Go has no prefetch, and a rank would
// take those misses one after another, since the header says where the planes are.
func touchBlock(b *layout.CompressedBWT, block int) (sum byte) {
	data := b.Block(block)[:(b.Offsets[block+1]-b.Offsets[block])%layout.CompressedPadding]
	for at := 0; at < len(data); at += 64 {
		sum += data[at]
	}
	return sum
}

// A level is one level of a block of a compressed BWT.
type level struct {
	planes        []byte // to the end of the BWT's data
	width, stride uint
	first         int // the index in the header of the symbol that has digit 0
	escape        int // the digit that leads to the next level, or -1 on the last
}

// openBlock returns the header of a block, and its first level.
func openBlock(b *layout.CompressedBWT, block int) (symbols, counts []byte, first level) {
	data := b.Block(block)
	d := int(data[0]) + 1
	first.open(b, data[1+3*d:], d)
	return data[1 : 1+d], data[1+d : 1+3*d], first
}

// open sets l to the level at the start of data, in a block of d symbols.
func (l *level) open(b *layout.CompressedBWT, data []byte, d int) {
	if len(data) < layout.CompressedPadding { // only in a damaged BWT
		data = b.Data[b.LastOffset:]
	}
	l.planes, l.width, l.stride = data[layout.LevelHeaderBytes:], uint(data[0]&layout.MaxLevelWidth), uint(data[1])
	if l.escape = 1<<l.width - 1; l.escape == 0 || d-l.first <= l.escape+1 {
		l.escape = -1
	}
}

// descend moves l to the next level.
func (l *level) descend(b *layout.CompressedBWT, d int) {
	l.first += l.escape
	l.open(b, l.planes[l.width*l.stride:], d)
}

// rank returns how often digit occurs before place.
func (l *level) rank(digit int, place uint) (rank uint) {
	if l.width == 0 {
		return place
	}
	// Plane by plane, which keeps the loops long and the flip in a register.
	var room [layout.CompressedBlockRows/64 + 1]uint64
	differs := room[:place/64+1]
	for p := range l.width {
		plane, flip := l.planes[p*l.stride:][:8*len(differs)], -uint64(digit>>p&1)
		for w := range differs {
			differs[w] |= binary.LittleEndian.Uint64(plane[8*w:]) ^ flip
		}
	}
	differs[place/64] &= 1<<(place%64) - 1
	for _, word := range differs {
		rank += uint(bits.OnesCount64(word))
	}
	return place - rank
}

// digitInWindow looks at the places from lo on that have a bit in among. It returns the
// digit at the first of them, and the bits of those that have the same.
func (l *level) digitInWindow(lo uint, among uint64) (digit int, same uint64) {
	first := uint(bits.TrailingZeros64(among)) % 64
	for p := range l.width {
		window := binary.LittleEndian.Uint64(l.planes[p*l.stride+lo/8:]) >> (lo % 8)
		bit := window >> first & 1
		digit, among = digit|int(bit)<<p, among&(window^(bit-1))
	}
	return digit, among
}
