// Package packed stores integers in as many bits as they need, back to back. A stream
// (Writer, Reader, Field) holds fields of any widths, and an Array fields of one width.
//
// Bit i of a stream is data[i/8]>>(i%8)&1 on every architecture, and a field has its
// lowest bit first. So the 3-bit values 5, 2, 7 are
//
//	bit    0 1 2  3 4 5  6 7 8
//	       1 0 1  0 1 0  1 1 1   then Padding
//
// An Array of n values takes n × width bits. Any field is read with one unaligned load.
package packed

import (
	"encoding/binary"
	"math/bits"
)

// MaxWidth is the widest field: one unaligned 8-byte load must hold it.
const MaxWidth = 57

// Padding is the number of bytes after the last field of a stream, which lets a
// kernel load a whole SIMD register from any field.
const Padding = 64

// Width returns the number of bits that values up to largest need.
func Width(largest int) int { return bits.Len(uint(largest)) }

// Field returns the width bits of data that start at bit at. Outside data it
// returns 0, so that offsets from a damaged file need no check of their own.
func Field(data []byte, at uint64, width int) uint64 {
	i := at / 8
	if i+8 > uint64(len(data)) {
		return 0
	}
	return binary.LittleEndian.Uint64(data[i:]) >> (at % 8) & (1<<(uint(width)&63) - 1)
}

// A Reader takes the fields of a stream in turn.
type Reader struct {
	data []byte
	at   uint64
}

// NewReader starts at bit at of data.
func NewReader(data []byte, at uint64) Reader { return Reader{data, at} }

// Int returns the next field, which must fit an int.
func (r *Reader) Int(width int) int {
	r.at += uint64(width)
	return int(Field(r.data, r.at-uint64(width), width))
}

// A Writer appends fields to a stream. The zero value is empty.
type Writer struct {
	data    []byte
	pending uint64 // the bits of the last, unfinished byte
	used    int    // how many bits of pending are written
}

// Len returns the number of bits written.
func (w *Writer) Len() uint64 { return 8*uint64(len(w.data)) + uint64(w.used) }

// Put appends v, which must fit in width bits.
func (w *Writer) Put(v uint64, width int) {
	w.pending |= v << w.used
	w.used += width
	whole := w.used / 8
	w.data = binary.LittleEndian.AppendUint64(w.data, w.pending)[:len(w.data)+whole]
	w.pending >>= 8 * whole
	w.used %= 8
}

// Bytes appends zeros up to the next whole byte and returns the stream, without Padding.
func (w *Writer) Bytes() []byte {
	w.Put(0, -w.used&7)
	return w.data
}

// Finish returns the stream with its Padding. Nothing may be written afterwards.
func (w *Writer) Finish() []byte { return append(w.Bytes(), make([]byte, Padding)...) }
