package fallback

import "math/bits"

// PopcountWords returns the number of ones in a, in linear time.
func PopcountWords(a []uint64) int {
	ones := 0
	for _, word := range a {
		ones += bits.OnesCount64(word)
	}
	return ones
}

// PopcountAnd returns the number of ones in a[i] & b[i] over the indexes that
// both slices have, in linear time.
func PopcountAnd(a, b []uint64) int {
	ones := 0
	for i := range min(len(a), len(b)) {
		ones += bits.OnesCount64(a[i] & b[i])
	}
	return ones
}

// PopcountOr returns the number of ones in a[i] | b[i] over the indexes that
// both slices have, in linear time.
func PopcountOr(a, b []uint64) int {
	ones := 0
	for i := range min(len(a), len(b)) {
		ones += bits.OnesCount64(a[i] | b[i])
	}
	return ones
}

// PopcountXor returns the number of ones in a[i] ^ b[i] over the indexes that
// both slices have, in linear time.
func PopcountXor(a, b []uint64) int {
	ones := 0
	for i := range min(len(a), len(b)) {
		ones += bits.OnesCount64(a[i] ^ b[i])
	}
	return ones
}

// PopcountAndNot returns the number of ones in a[i] &^ b[i] over the indexes that
// both slices have, in linear time.
func PopcountAndNot(a, b []uint64) int {
	ones := 0
	for i := range min(len(a), len(b)) {
		ones += bits.OnesCount64(a[i] &^ b[i])
	}
	return ones
}
