// Package check panics on the mistakes of those who call the bit vectors.
package check

import (
	"errors"
	"fmt"
)

// ErrZero is the panic of a vector that was declared instead of built.
var ErrZero = errors.New("rank: the zero Vector is not usable; get one from New or Load")

// Built panics unless the vector came from a constructor.
func Built(built bool) {
	if !built {
		panic(ErrZero)
	}
}

// Words panics unless words hold n bits.
func Words(words []uint64, n int) {
	if n < 0 || uint64(n) > 64*uint64(len(words)) {
		panic(fmt.Sprintf("rank: cannot compress %d bits of %d words", n, len(words)))
	}
}

// Index panics unless 0 <= i < n.
func Index(i, n int) {
	if uint(i) >= uint(n) {
		outOfRange(i, n)
	}
}

// Position panics unless 0 <= i <= n.
func Position(i, n int) {
	if uint(i) > uint(n) {
		outOfRange(i, n)
	}
}

// Positions is Room, and Position for each of a batch.
func Positions(dst, positions []int, n int) {
	Room(dst, positions)
	for _, i := range positions {
		Position(i, n)
	}
}

// Room panics unless dst holds an answer for each query.
func Room(dst, queries []int) {
	if len(dst) < len(queries) {
		panic(fmt.Sprintf("rank: dst has length %d, too short for %d queries", len(dst), len(queries)))
	}
}

//go:noinline
func outOfRange(i, n int) {
	panic(fmt.Sprintf("rank: position %d is out of range with length %d", i, n))
}
