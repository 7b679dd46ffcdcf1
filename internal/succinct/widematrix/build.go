package widematrix

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Build makes the matrix of values that are width bits wide. It leaves them as they are, and
// needs at most 8 bytes a value besides the result.
func Build(values []uint32, width int) *Matrix {
	m := newMatrix(len(values), width)
	var buffers [2][]uint32
	for d := range m.Levels {
		l := &m.Levels[d]
		fill(l, values)
		if d == len(m.Levels)-1 {
			break
		}
		if d < len(buffers) {
			buffers[d] = mem.Make[uint32](len(values))
		}
		sortByDigit(l, buffers[d%2], values)
		values = buffers[d%2]
	}
	mem.Release(buffers[0])
	mem.Release(buffers[1])

	m.starts = make([]uint64, 1<<(width-m.tabledShift))
	for node := range m.starts {
		m.starts[node] = uint64(kernel.WideFollow(m.Levels[:m.tabledLevels], uint32(node)<<m.tabledShift, 0))
	}
	return m
}

// fill makes the arrays of a level, from its values in order.
func fill(l *layout.WideLevel, values []uint32) {
	words, counts, bases := arrayLens(l)
	l.Words, l.Counts, l.Bases = mem.Make[uint64](words), mem.Make[uint16](counts), make([]uint64, bases)
	digits, shift := 1<<l.Planes, l.Shift&31
	end := uint(l.Len)&^(layout.WideBlockDigits-1) + layout.WideBlockDigits
	var seen [layout.Digits]uint64
	for at := uint(0); at < end; at += 64 {
		superblock := l.Bases[at>>layout.WideSuperblockShift<<l.Planes:][:digits]
		if at%(1<<layout.WideSuperblockShift) == 0 {
			copy(superblock, seen[:])
		} else if at%layout.WideBlockDigits == layout.WideHalfDigits {
			for digit, base := range superblock {
				l.Counts[at>>layout.WideBlockShift<<l.Planes+uint(digit)] = uint16(seen[digit] - base)
			}
		}

		var own [64]byte
		rest := values[min(at, uint(len(values))):]
		rest = rest[:min(len(rest), len(own))]
		for i, value := range rest {
			digit := value >> shift % layout.Digits
			own[i] = byte(digit)
			seen[digit]++
		}
		seen[0] += uint64(len(own) - len(rest))
		planes, half := bitword.Planes(&own), l.Half(at)
		for p, plane := range planes[:l.Planes] {
			half[p*layout.WidePlaneWords+int(at/64%layout.WidePlaneWords)] = plane
		}
	}

	// So far the bases are ranks. Add the number of smaller digits, of which the padding is no part.
	seen[0] -= uint64(end) - uint64(l.Len)
	smaller, unpadded := uint64(0), l.Bases[:bases-layout.Digits]
	copy(unpadded[len(unpadded)-digits:], seen[:])
	for digit, total := range seen[:digits] {
		for at := digit; at < len(unpadded); at += digits {
			unpadded[at] += smaller
		}
		smaller += total
	}
}

// sortByDigit copies the values of a level to dst, in their order on the next.
func sortByDigit(l *layout.WideLevel, dst, values []uint32) {
	var next [layout.Digits]uint64
	copy(next[:], l.Bases[:1<<l.Planes])
	shift := l.Shift & 31
	for _, value := range values {
		at := &next[value>>shift%layout.Digits]
		dst[*at] = value
		*at++
	}
}
