// Package dense answers rank and select on a bit vector in the fewest instructions, for 25% to
// 48% more space. It is for vectors that fit in the cache.
//
//	counts   for each word, the ones from its superblock's start to its end   25% of the words
//	supers   the ones before each superblock of 2^15 bits                     0.2%
//	samples  the bytes of evenly spaced ones, and of zeros                    up to 22.2%
//
// Rank takes constant time, and is left to package rank, which inlines it into its callers. Select
// interpolates between two samples, and walks from that word to the right one, which is mostly the
// same. After a long walk it takes time logarithmic in the distance between the samples.
package dense

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/sampling"
)

// MaxLen is the most bits that a vector holds: a sample, the number of a byte, takes 32 bits.
const MaxLen = min(1<<35-1, math.MaxInt-63)

const (
	// bitsPerSample is not a power of two, so that the rate does not jump at the usual density of a half.
	bitsPerSample   = 288
	superblockWords = 1 << (layout.DenseSuperblockShift - 6)

	// A vector of fewer than 2^tinyShift bits has only counts of its own.
	tinyShift = 9
)

// What all tiny vectors share. The samples are those of a bit that takes every other position.
var (
	tinySuperblock uint64
	tinySamples    = [2]uint32{0, 2 << tinyShift / 8}
)

var targets = [2]bitword.Bit{bitword.One, bitword.Zero}

// A Vector is an immutable sequence of bits. One decoded from damaged data gives
// wrong answers, but its selects stay from -1 to Len-1.
type Vector struct{ layout.Dense }

// Init indexes the first n bits of words, which it borrows. It allocates once.
func (v *Vector) Init(words []uint64, n int) {
	words = words[:wordsLen(n)]
	*v = Vector{layout.Dense{Words: first(words), Len: n}}
	for _, w := range words {
		v.Ones += bits.OnesCount64(w)
	}
	v.Ones -= bits.OnesCount64(v.excess())
	v.allocate()
	v.count()
	if !v.isTiny() {
		for _, t := range targets {
			v.sample(t)
		}
	}
}

func wordsLen(n int) int { return (n + 63) / 64 }

func first[T mem.Integer](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func (v *Vector) isTiny() bool { return v.Len < 1<<tinyShift }

// excess returns the bits of the last word from Len on.
func (v *Vector) excess() uint64 {
	if v.Len%64 == 0 {
		return 0
	}
	return v.Word(uint(v.Len/64)) >> (v.Len % 64)
}

func (v *Vector) plan(t bitword.Bit) sampling.Plan {
	return sampling.NewPlan(t.CountInt(v.Len, v.Ones), v.Len, bitsPerSample)
}

// arrayLens returns the lengths of the arrays that v owns, which follow from Len and Ones.
func (v *Vector) arrayLens() (supers, ones, zeros, counts int) {
	counts = wordsLen(v.Len)
	if v.isTiny() {
		return 0, 0, 0, counts
	}
	return (counts-1)/superblockWords + 1, v.plan(bitword.One).Len(), v.plan(bitword.Zero).Len(), counts
}

// setArrays points v at arrays of those lengths.
func (v *Vector) setArrays(supers []uint64, ones, zeros []uint32, counts []uint16) {
	v.Counts = first(counts)
	if v.isTiny() {
		v.SuperblockCounts = unsafe.Pointer(&tinySuperblock)
		v.Samples, v.Shifts = [2]unsafe.Pointer{first(tinySamples[:]), first(tinySamples[:])}, [2]uint8{tinyShift, tinyShift}
		return
	}
	v.SuperblockCounts = first(supers)
	v.Samples, v.Shifts = [2]unsafe.Pointer{first(ones), first(zeros)}, [2]uint8{v.plan(bitword.One).Shift, v.plan(bitword.Zero).Shift}
}

// arrays is the inverse of setArrays.
func (v *Vector) arrays() (supers []uint64, ones, zeros []uint32, counts []uint16) {
	s, o, z, c := v.arrayLens()
	return unsafe.Slice((*uint64)(v.SuperblockCounts), s), unsafe.Slice((*uint32)(v.Samples[0]), o),
		unsafe.Slice((*uint32)(v.Samples[1]), z), unsafe.Slice((*uint16)(v.Counts), c)
}

// allocate cuts all arrays from one allocation, the widest elements first.
func (v *Vector) allocate() {
	supers, ones, zeros, counts := v.arrayLens()
	if v.isTiny() {
		v.setArrays(nil, nil, nil, make([]uint16, counts))
		return
	}
	all := bitvec.Make[uint64]((v.arrayBytes() + 7) / 8)
	samples := unsafe.Slice((*uint32)(first(all[supers:])), ones+zeros+1)
	v.setArrays(all[:supers], samples[:ones], samples[ones:], unsafe.Slice((*uint16)(first(samples[ones+zeros:])), counts))
}

func (v *Vector) count() {
	supers, _, _, counts := v.arrays()
	before, inSuperblock := uint64(0), 0
	for j := range counts {
		if j%superblockWords == 0 && j > 0 {
			before, inSuperblock = before+uint64(inSuperblock), 0
			supers[j/superblockWords] = before
		}
		inSuperblock += bits.OnesCount64(v.Word(uint(j)))
		counts[j] = uint16(inSuperblock)
	}
}

func (v *Vector) sample(t bitword.Bit) {
	plan, j := v.plan(t), uint(0)
	plan.Fill(unsafe.Slice((*uint32)(v.Samples[t&1]), plan.Len()), func(k uint) uint32 {
		for t.Count(v.OnesThrough(j), 64*j+64) <= k {
			j++
		}
		word := v.Word(j) ^ t.Mask()
		return uint32(8*j + bitword.SelectOne(word, bitword.OnesInBytes(word), k+uint(bits.OnesCount64(word))-t.Count(v.OnesThrough(j), 64*j+64))/8)
	})
}

func (v *Vector) arrayBytes() int {
	supers, ones, zeros, counts := v.arrayLens()
	return 8*supers + 4*(ones+zeros) + 2*counts
}

// Overhead returns the bytes that v takes besides its borrowed words.
func (v *Vector) Overhead() int { return int(unsafe.Sizeof(*v)) + v.arrayBytes() }
