package blockbwt

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// A code says how one block is written.
type code struct {
	symbols []byte // those of the block, in the order of their digits
	widths  []byte // of its levels
}

// A blockWriter is the working memory for writing blocks.
type blockWriter struct {
	code
	counts [256]uint16 // of the current block
	// The index in code.symbols of each row on the current level, and room for whole words.
	indexes [layout.CompressedBlockRows + 8]byte
}

// count sets the counts to those of rows.
func (w *blockWriter) count(rows []byte) {
	// Runs are common, and with one table each increment would wait for the one before.
	var lanes [4][256]uint16
	for i, symbol := range rows {
		lanes[i%4][symbol]++
	}
	for symbol := range w.counts {
		w.counts[symbol] = lanes[0][symbol] + lanes[1][symbol] + lanes[2][symbol] + lanes[3][symbol]
	}
}

// escapePenalty is the bits that it is worth paying to spare a row one more level, and so a rank.
const escapePenalty = 0.25

// chooseCode sorts the counted symbols by frequency, and finds the widths that take least
// space, by dynamic programming over the first symbol of a level.
func (w *blockWriter) chooseCode() {
	var room [256]uint32
	keys := room[:0]
	for symbol, count := range w.counts {
		if count > 0 {
			keys = append(keys, uint32(^count)<<8|uint32(symbol))
		}
	}
	slices.Sort(keys)
	w.symbols, w.widths = w.symbols[:0], w.widths[:0]
	for _, key := range keys {
		w.symbols = append(w.symbols, byte(key))
	}

	var cost [256]int // in bits, of the levels for the symbols from each on
	var best [256]byte
	for first, rows := len(keys)-1, 0; first >= 0; first-- {
		rows += int(w.counts[w.symbols[first]])
		cost[first] = math.MaxInt
		for width := min(len(keys)-first-1, 1); width <= layout.MaxLevelWidth; width++ {
			bits, last := 8*(layout.LevelHeaderBytes+width*stride(rows))+rows/(1/escapePenalty), len(keys)-first <= 1<<width
			if !last {
				bits += cost[first+1<<width-1]
			}
			if bits < cost[first] {
				cost[first], best[first] = bits, byte(width)
			}
			if last {
				break
			}
		}
	}
	for first := 0; ; first += 1<<best[first] - 1 {
		if w.widths = append(w.widths, best[first]); len(keys)-first <= 1<<best[first] {
			return
		}
	}
}

// stride returns the bytes in a plane of so many digits.
func stride(digits int) int { return (digits + 7) / 8 }

// appendBlock appends rows in the writer's code. before has the counts for the header.
func (w *blockWriter) appendBlock(dst, rows []byte, before *[256]uint32) []byte {
	var indexOf [256]byte
	dst = append(append(dst, byte(len(w.symbols)-1)), w.symbols...)
	for index, symbol := range w.symbols {
		dst, indexOf[symbol] = binary.LittleEndian.AppendUint16(dst, uint16(before[symbol])), byte(index)
	}
	indexes := w.indexes[:len(rows)]
	for i := 0; i < len(rows) && len(w.symbols) > 1; i++ {
		indexes[i] = indexOf[rows[i]]
	}
	for level, width := range w.widths {
		if level == len(w.widths)-1 {
			return appendLevel(dst, indexes, int(width))
		}
		var digits [len(w.indexes)]byte
		escape, escaped := byte(1<<width-1), 0
		for i, index := range indexes {
			digits[i], indexes[escaped] = min(index, escape), index-escape
			escaped += int((uint(escape) - 1 - uint(index)) >> 31 & 1) // 1 if it escapes, without a branch
		}
		dst, indexes = appendLevel(dst, digits[:len(indexes)], int(width)), indexes[:escaped]
	}
	return dst
}

// appendLevel appends digits as bit planes. It clears the 7 bytes after them.
func appendLevel(dst, digits []byte, width int) []byte {
	padded := digits[:8*stride(len(digits))]
	clear(padded[len(digits):])
	dst = append(dst, byte(width), byte(len(padded)/8))
	for plane := range width {
		for at := 0; at < len(padded); at += 8 {
			// The multiplication gathers the low bit of each of eight bytes in the top one.
			dst = append(dst, byte(binary.LittleEndian.Uint64(padded[at:])>>plane&0x0101010101010101*0x0102040810204080>>56))
		}
	}
	return dst
}
