package popcount

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/kernel"
)

// And returns the number of bits that are set in both a and b.
// The shorter slice counts as padded with zeros.
func And(a, b []uint64) int { return countPair(countPairByKernel, and, andWords, a, b) }

// Or returns the number of bits that are set in a, in b or in both.
// The shorter slice counts as padded with zeros.
func Or(a, b []uint64) int { return countPair(countPairByKernel, or, orWords, a, b) }

// Xor returns the number of bits in which a and b differ, their Hamming distance.
// The shorter slice counts as padded with zeros.
func Xor(a, b []uint64) int { return countPair(countPairByKernel, xor, xorWords, a, b) }

// AndNot returns the number of bits that are set in a and not in b.
// The shorter slice counts as padded with zeros.
func AndNot(a, b []uint64) int { return countPair(countPairByKernel, andNot, andNotWords, a, b) }

// countPair is count for two slices. op and combine are the same operation, for the kernel
// and for the loop.
func countPair(byKernel func(operation, []uint64, []uint64) int, op operation,
	combine func(x, y uint64) uint64, a, b []uint64,
) (ones int) {
	if !inlineLoops || len(a) >= minKernelWords || len(a) != len(b) {
		return byKernel(op, a, b)
	}
	for i, word := range a {
		ones += bits.OnesCount64(combine(word, b[i]))
	}
	return ones
}

func andWords(x, y uint64) uint64    { return x & y }
func orWords(x, y uint64) uint64     { return x | y }
func xorWords(x, y uint64) uint64    { return x ^ y }
func andNotWords(x, y uint64) uint64 { return x &^ y }

// An operation names the kernel to call. It is not a function value, since calling one
// would make the slices escape.
type operation uint8

const (
	and operation = iota
	or
	xor
	andNot
)

// countPairByKernel first counts what the longer slice has beyond the shorter, if op keeps
// those bits, and then the rest a chunk at a time.
func countPairByKernel(op operation, a, b []uint64) int {
	ones, shared := 0, min(len(a), len(b))
	if len(a) > shared && op != and {
		ones = countByKernel(a[shared:])
	} else if len(b) > shared && (op == or || op == xor) {
		ones = countByKernel(b[shared:])
	}
	for at := 0; at < shared; at += chunkWords {
		chunk := a[at:min(at+chunkWords, shared)] // the kernels stop at the shorter slice's end
		switch op {
		case and:
			ones += kernel.PopcountAnd(chunk, b[at:])
		case or:
			ones += kernel.PopcountOr(chunk, b[at:])
		case xor:
			ones += kernel.PopcountXor(chunk, b[at:])
		case andNot:
			ones += kernel.PopcountAndNot(chunk, b[at:])
		}
	}
	return ones
}
