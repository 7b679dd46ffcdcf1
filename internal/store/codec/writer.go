// Package codec writes structures as a little-endian stream of integers and
// arrays, laid out so that a reader can use the arrays in place.
//
// An integer takes 8 bytes. An array is its length, zeros up to its alignment,
// its elements, and zeros up to a multiple of 8. Arrays of 1 KiB or more are
// aligned to 128 bytes from the start of the stream, shorter ones to 8.
package codec

import (
	"encoding/binary"
	"io"
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/wavetop/wavetop/internal/base/mem"
)

const wordSize = 8

// alignment returns the alignment of an array. A long one starts on a pair of cache lines,
// as it does when built in memory; a short one is not worth the padding.
func alignment(arrayBytes int) int {
	if arrayBytes < 1024 {
		return wordSize
	}
	return mem.Alignment
}

// padding returns the bytes from offset to the next multiple of align, a power of two.
func padding(offset, align int) int { return -offset & (align - 1) }

// An Encoder is a structure that can be saved.
type Encoder interface {
	Encode(w *Writer)
}

// Size returns the length of e's stream, in time that does not depend on the
// lengths of its arrays.
func Size(e Encoder) int {
	var w Writer
	e.Encode(&w)
	return w.written
}

// Write writes e's stream to out and returns its length.
func Write(out io.Writer, e Encoder) (int, error) {
	w := Writer{out: out}
	e.Encode(&w)
	return w.written, w.err
}

// A Writer takes the fields of a structure. After an error it writes nothing.
type Writer struct {
	out     io.Writer // nil when only measuring
	written int
	err     error
}

// Len returns the bytes written. The zero Writer only counts them.
func (w *Writer) Len() int { return w.written }

// Int writes a non-negative integer.
func (w *Writer) Int(v int) { w.Uint64(uint64(v)) }

// Uint64 writes v.
func (w *Writer) Uint64(v uint64) { w.write(binary.LittleEndian.AppendUint64(nil, v)) }

// Bool writes 0 or 1.
func (w *Writer) Bool(v bool) {
	if v {
		w.Int(1)
	} else {
		w.Int(0)
	}
}

// PutArray writes s.
func PutArray[T mem.Integer](w *Writer, s []T) {
	data := mem.Bytes(s)
	w.Int(len(s))
	w.pad(alignment(len(data)))
	if cpu.IsBigEndian && w.out != nil {
		data = swapped(s)
	}
	w.write(data)
	w.pad(wordSize)
}

// swapped returns a copy of s with the bytes of each element reversed.
func swapped[T mem.Integer](s []T) []byte {
	s = slices.Clone(s)
	swapBytes(s)
	return mem.Bytes(s)
}

func swapBytes[T mem.Integer](s []T) {
	for i := range s {
		slices.Reverse(mem.Bytes(s[i : i+1]))
	}
}

var zeros [mem.Alignment]byte

func (w *Writer) pad(align int) { w.write(zeros[:padding(w.written, align)]) }

func (w *Writer) write(b []byte) {
	n := len(b)
	if w.err != nil {
		return
	}
	if w.out != nil {
		n, w.err = w.out.Write(b)
	}
	w.written += n
}
