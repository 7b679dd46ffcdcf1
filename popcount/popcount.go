// Package popcount counts the ones in slices, with the best instructions that the
// CPU has. Bit i of a slice of words is w[i/64]>>(i%64)&1.
//
// Every function takes time linear in its input, allocates nothing, never writes
// or reads outside its slices, and does not hold up the garbage collector however
// long they are. An empty or nil slice has no ones.
package popcount

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"runtime"
	"unsafe"

	"github.com/wavetop/wavetop/internal/kernel"
)

const (
	// Below this many words a loop in the caller beats the call of a kernel.
	minKernelWords = 16
	chunkWords     = kernel.ChunkBytes / 8

	// Where OnesCount64 is not one instruction, a loop is over the inliner's budget.
	inlineLoops = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64"
)

// Words returns the number of ones in w.
func Words(w []uint64) int { return count(countByKernel, w) }

// count counts a short slice with a loop, and gives a long one to byKernel. That is a
// parameter because the inliner charges less for calling a parameter than a function,
// which lets Words be inlined with its loop. count must stay inlinable, or w escapes.
func count(byKernel func([]uint64) int, w []uint64) (ones int) {
	if !inlineLoops || len(w) >= minKernelWords {
		return byKernel(w)
	}
	for _, word := range w {
		ones += bits.OnesCount64(word)
	}
	return ones
}

// countByKernel gives the kernel a chunk at a time, so that the garbage collector can run between them.
func countByKernel(w []uint64) int {
	ones := 0
	for ; len(w) > chunkWords; w = w[chunkWords:] {
		ones += kernel.PopcountWords(w[:chunkWords])
	}
	return ones + kernel.PopcountWords(w)
}

// Bytes returns the number of ones in b, which may have any alignment.
func Bytes(b []byte) int {
	if len(b) < 8*minKernelWords {
		return countBytes(b)
	}
	head := int(-uintptr(unsafe.Pointer(&b[0])) % 8)
	words := unsafe.Slice((*uint64)(unsafe.Pointer(&b[head])), (len(b)-head)/8)
	return countBytes(b[:head]) + countByKernel(words) + countBytes(b[head+8*len(words):])
}

// countBytes is for slices too short for a kernel.
func countBytes(b []byte) (ones int) {
	for ; len(b) >= 8; b = b[8:] {
		ones += bits.OnesCount64(binary.NativeEndian.Uint64(b))
	}
	for _, c := range b {
		ones += bits.OnesCount8(c)
	}
	return ones
}

// Range returns the number of ones among bits lo to hi-1 of w, in time linear in
// hi-lo. It panics unless 0 <= lo <= hi <= 64*len(w).
func Range(w []uint64, lo, hi int) int {
	if lo < 0 || hi < lo || (uint(hi)+63)/64 > uint(len(w)) {
		panic(fmt.Sprintf("popcount: range [%d, %d) is not within %d bits", lo, hi, 64*uint64(len(w))))
	}
	if lo == hi {
		return 0
	}
	first, last := uint(lo)/64, uint(hi-1)/64
	before := w[first] & (1<<(uint(lo)%64) - 1)
	after := w[last] >> (uint(hi-1) % 64) >> 1
	return Words(w[first:last+1]) - bits.OnesCount64(before) - bits.OnesCount64(after)
}
