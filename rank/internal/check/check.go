// Package check turns the mistakes of those who call the public bit vectors into
// panics with a message. The vectors under internal/succinct check nothing.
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

// Room panics unless dst holds an answer for each query.
func Room(dst, queries []int) {
	if len(dst) < len(queries) {
		panic(fmt.Sprintf("rank: dst has length %d, too short for %d queries", len(dst), len(queries)))
	}
}

// OutOfRange returns the message for position i of a vector of n bits.
func OutOfRange(i, n int) string {
	return fmt.Sprintf("rank: position %d is out of range with length %d", i, n)
}
