package codec

import (
	"encoding/binary"
	"errors"
	"math"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/wavetop/wavetop/internal/base/mem"
)

// A Reader gives back the fields of a structure from bytes that may be damaged.
// After an error it returns zeros and empty arrays. So a decoder need not check each
// read: it reads all its fields, states what must hold with Check, and its caller
// looks at Err once.
type Reader struct {
	data   []byte
	offset int
	err    error
}

// NewReader reads data. Decoded arrays borrow data, so it must not change while they are in use.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Offset returns the number of bytes read.
func (r *Reader) Offset() int { return r.offset }

// Check records problem as an error unless ok, and reports whether all is well so far.
func (r *Reader) Check(ok bool, problem string) bool {
	if !ok && r.err == nil {
		r.err = errors.New(problem)
	}
	return r.err == nil
}

// Uint64 reads an integer.
func (r *Reader) Uint64() uint64 {
	b := r.take(wordSize)
	if r.err != nil {
		return 0
	}
	return binary.LittleEndian.Uint64(b)
}

// Int reads a non-negative integer.
func (r *Reader) Int() int { return r.IntUpTo(math.MaxInt) }

// IntUpTo reads an integer from 0 to limit.
func (r *Reader) IntUpTo(limit int) int {
	v := r.Uint64()
	if !r.Check(limit >= 0 && v <= uint64(limit), "a number is out of range") {
		return 0
	}
	return int(v)
}

// Bool reads 0 or 1.
func (r *Reader) Bool() bool { return r.IntUpTo(1) == 1 }

// Array reads an array. It borrows the reader's bytes where byte order and
// alignment allow that, so it must never be written.
func Array[T mem.Integer](r *Reader) []T {
	size := int(unsafe.Sizeof(T(0)))
	n := r.IntUpTo(math.MaxInt / size)
	r.take(padding(r.offset, alignment(n*size)))
	data := r.take(n * size)
	r.take(padding(r.offset, wordSize))
	if r.err != nil || n == 0 {
		return nil
	}
	first := unsafe.Pointer(&data[0])
	if size == 1 || !cpu.IsBigEndian && uintptr(first)%uintptr(size) == 0 {
		return unsafe.Slice((*T)(first), n)
	}
	s := mem.Make[T](n)
	copy(mem.Bytes(s), data)
	if cpu.IsBigEndian {
		swapBytes(s)
	}
	return s
}

// take returns the next n bytes, or nil after an error.
func (r *Reader) take(n int) []byte {
	if !r.Check(n <= len(r.data)-r.offset, "the data ends too soon") {
		return nil
	}
	r.offset += n
	return r.data[r.offset-n : r.offset]
}
