// Package check panics on the mistakes of those who call the bit vectors.
package check

import "fmt"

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

// Positions panics unless each position is from 0 to n.
func Positions(n int, positions ...int) {
	for _, i := range positions {
		if uint(i) > uint(n) {
			outOfRange(i, n)
		}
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
