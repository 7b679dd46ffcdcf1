package suffix

import (
	"encoding/binary"
	"math/bits"
)

const headSize = 32

// A head is the first bytes of a suffix, as many as are compared in one step.
type head [headSize]byte

func (h *head) word(at int) uint64 { return binary.LittleEndian.Uint64(h[at:]) }

// headLCP returns the length of the common prefix of a and b, without a branch.
func headLCP(a, b *head) int {
	d0, d1, d2, d3 := a.word(0)^b.word(0), a.word(8)^b.word(8), a.word(16)^b.word(16), a.word(24)^b.word(24)
	equal, diff := 24, d3
	if d2 != 0 {
		equal, diff = 16, d2
	}
	if d1 != 0 {
		equal, diff = 8, d1
	}
	if d0 != 0 {
		equal, diff = 0, d0
	}
	return equal + bits.TrailingZeros64(diff)>>3
}

func commonPrefixLen(a, b []byte) int {
	n, limit := 0, min(len(a), len(b))
	for ; n <= limit-headSize; n += headSize {
		if shared := headLCP((*head)(a[n:]), (*head)(b[n:])); shared < headSize {
			return n + shared
		}
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

// preload brings width bytes from each position into the cache, by reading the first
// and the last of them; width is at most a cache line. The sum means nothing, but
// the caller must keep it, or the compiler could drop the reads.
//
//go:noinline
func preload(text []byte, positions []uint32, width uint) (sum byte) {
	for _, p := range positions {
		if first, last := uint(p), uint(p)+width-1; first < uint(len(text)) && last < uint(len(text)) {
			sum += text[first] + text[last]
		}
	}
	return sum
}
