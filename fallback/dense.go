package fallback

import (
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// DenseSelect1 returns the position of the one with k ones before it, or -1 unless
// 0 <= k < d.Ones. Whatever the arrays hold, it returns less than d.Len.
func DenseSelect1(d *layout.Dense, k int) int {
	this, _ := denseSelect[seekOnes](d, uint(k), false)
	return this
}

// DenseSelect0 is DenseSelect1 for zeros.
func DenseSelect0(d *layout.Dense, k int) int {
	this, _ := denseSelect[seekZeros](d, uint(k), false)
	return this
}

// DenseSelect1Pair returns DenseSelect1 of k and of k+1.
func DenseSelect1Pair(d *layout.Dense, k int) (this, next int) {
	return denseSelect[seekOnes](d, uint(k), true)
}

// DenseSelect0Pair is DenseSelect1Pair for zeros.
func DenseSelect0Pair(d *layout.Dense, k int) (this, next int) {
	return denseSelect[seekZeros](d, uint(k), true)
}

// denseSelect finds target bit k, and for a pair the next one too. It interpolates between two
// samples, and walks from that word to the right one. The walk branches, so
// that the long arithmetic on the word starts without waiting for the count.
func denseSelect[T seek](d *layout.Dense, k uint, pair bool) (this, next int) {
	t, n := target[T](), uint(d.Len)
	if k >= t.Count(uint(d.Ones), n) {
		if pair && int(k) == -1 {
			next, _ = denseSelect[T](d, 0, false)
			return -1, next
		}
		return -1, -1
	}
	shift := d.Shifts[t&1]
	around := (*[2]uint32)(unsafe.Add(d.Samples[t&1], k>>(shift&63)*4))
	j := layout.Interpolate(around[0], around[1], k, shift, 3)
	var word uint64
	var rest int // k within the word
	for steps := 0; ; steps++ {
		if steps >= layout.DenseWalk || j > (n-1)/64 {
			if steps > layout.DenseWalk {
				return -1, -1 // damaged
			}
			j, steps = denseBisect(d, t, k), layout.DenseWalk
		}
		if rest = int(k - denseThrough(d, t, j)); rest >= 0 {
			j++
			continue
		}
		word = d.Word(j) ^ t.Mask()
		rest += bits.OnesCount64(word)
		if rest >= 0 {
			break
		}
		j--
	}
	at := 64*j + bitword.SelectOne(word, bitword.OnesInBytes(word), uint(rest))
	if at >= n {
		return -1, -1 // damaged
	}
	if !pair {
		return int(at), -1
	}
	if word &= ^uint64(1) << (at % 64); word == 0 && j < (n-1)/64 {
		j++
		word = d.Word(j) ^ t.Mask()
	}
	if word != 0 {
		if after := 64*j + uint(bits.TrailingZeros64(word)); after < n {
			return int(at), int(after)
		}
	}
	next, _ = denseSelect[T](d, k+1, false)
	return int(at), next
}

// denseThrough returns the target bits in words 0 to j.
func denseThrough(d *layout.Dense, t bitword.Bit, j uint) uint {
	return t.Count(d.OnesThrough(j), 64*j+64)
}

// denseBisect returns the word that holds target bit k, by binary search between the samples.
func denseBisect(d *layout.Dense, t bitword.Bit, k uint) uint {
	around, last := (*[2]uint32)(unsafe.Add(d.Samples[t&1], k>>(d.Shifts[t&1]&63)*4)), uint(d.Len-1)/64
	j := min(uint(around[0]/8), last)
	for n := min(uint(around[1]/8), last) - j + 1; int(n) > 1; n -= n / 2 {
		j += n / 2 &^ uint(signMask(int(k-denseThrough(d, t, j+n/2-1))))
	}
	return j
}
