// Package interleaved answers rank and select on a bit vector with one cache miss, for at most 4%
// more space. It is for vectors that are larger than the cache. [layout.Interleaved] draws a line.
//
//	counts   16 bits in each line of 496                     3.23% of the bits
//	bases    32 bits for each superblock of 128 lines        0.05%
//	samples  the words of evenly spaced ones, and of zeros   up to 0.52%
//
// Rank takes constant time. Select interpolates between two samples, as in SPIDER (Laws and others,
// 2024), which on evenly spread bits gives the right line nine times in ten. At worst it takes
// time logarithmic in the distance between the samples.
package interleaved

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/sampling"
)

// MaxLen is the most bits that a vector holds: a sample, the number of a word, takes 32 bits.
const MaxLen = min(1<<37-1, math.MaxInt-layout.BlockBits)

const (
	// bitsPerSample leaves room within 4% for a vector's fixed bytes, from 2^20 bits up.
	bitsPerSample   = 12288
	superblockLines = 1 << layout.SuperblockLinesShift
	lastWord        = layout.BlockWords - 1
	countShift      = layout.LineBits % 64 // where the count is in a line's last word
)

var targets = [2]bitword.Bit{bitword.One, bitword.Zero}

// A Vector is an immutable sequence of bits. One decoded from damaged data gives
// wrong answers, but its selects stay from -1 to Len-1.
type Vector struct{ layout.Interleaved }

// Init indexes a copy of the first n bits of words.
func (v *Vector) Init(words []uint64, n int) {
	*v = Vector{layout.Interleaved{Len: n, Lines: asLines(mem.Make[uint64](linesLen(n) * layout.BlockWords))}}
	v.Bases = make([]uint32, basesLen(n))
	for j := range v.Lines {
		line := &v.Lines[j]
		copyLine(line, words, n, uint(j)*layout.LineBits)
		if j%superblockLines == 0 {
			v.Bases[j/superblockLines] = uint32(v.Ones >> layout.BaseShift)
		}
		middle := v.Ones + onesIn((*[4]uint64)(line[:4]))
		v.Ones = middle + onesIn((*[4]uint64)(line[4:]))
		line[lastWord] |= uint64(middle-int(v.Bases[j/superblockLines])<<layout.BaseShift) << countShift
	}
	for _, t := range targets {
		v.sample(t)
	}
}

func linesLen(n int) int { return n/layout.LineBits + 1 }

func basesLen(n int) int { return (linesLen(n)-1)/superblockLines + 1 }

func asLines(words []uint64) []layout.Block {
	return unsafe.Slice((*layout.Block)(words), len(words)/layout.BlockWords)
}

// copyLine fills a line with the bits of words from position at on, and zeros from n on.
func copyLine(line *layout.Block, words []uint64, n int, at uint) {
	if at+layout.BlockBits+64 <= uint(n) {
		from := (*[layout.BlockWords + 1]uint64)(words[at/64:])
		for w := range line {
			line[w] = from[w]>>(at%64) | from[w+1]<<1<<(^at%64)
		}
	} else {
		for w := range line {
			line[w] = bitword.WordAt(words, n, at+64*uint(w))
		}
	}
	line[lastWord] &= 1<<countShift - 1
}

func onesIn(half *[4]uint64) int {
	return bits.OnesCount64(half[0]) + bits.OnesCount64(half[1]) + bits.OnesCount64(half[2]) + bits.OnesCount64(half[3])
}

func (v *Vector) plan(t bitword.Bit) sampling.Plan {
	return sampling.NewPlan(t.CountInt(v.Len, v.Ones), v.Len, bitsPerSample)
}

func (v *Vector) sample(t bitword.Bit) {
	toMiddle := func(j uint) uint { return t.Count(v.OnesToMiddle(j), j*layout.LineBits+layout.LineMiddle) }
	plan, passed := v.plan(t), uint(0) // the lines whose middles are not after the bit
	v.Samples[t&1], v.Shifts[t&1] = make([]uint32, plan.Len()), plan.Shift
	plan.Fill(v.Samples[t&1], func(k uint) uint32 {
		for passed < uint(len(v.Lines)) && toMiddle(passed) <= k {
			passed++
		}
		var w, through uint
		if passed > 0 {
			w, through = passed*layout.BlockWords-layout.BlockWords/2, toMiddle(passed-1)
		}
		for ; ; w++ {
			if through += uint(bits.OnesCount64(targetsIn(&v.Lines[w/layout.BlockWords], t, w%layout.BlockWords))); through > k {
				return uint32(w)
			}
		}
	})
}

// targetsIn returns word w of a line with its target bits as ones, and without the count.
func targetsIn(line *layout.Block, t bitword.Bit, w uint) uint64 {
	return (line[w] ^ t.Mask()) & dataMasks[w]
}

var dataMasks = layout.Block{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0), 1<<countShift - 1}

// Get returns bit i, for 0 <= i <= Len.
func (v *Vector) Get(i int) bool {
	p := uint(i) % layout.LineBits
	return v.Lines[uint(i)/layout.LineBits][p/64%layout.BlockWords]>>(p%64)&1 != 0
}

// TargetsAround returns the word that holds position i, with its target bits as ones, and
// the place of i in it. A line's last word is short, and zeros fill it up. 0 <= i < Len.
func (v *Vector) TargetsAround(t bitword.Bit, i int) (word uint64, place int) {
	p := uint(i) % layout.LineBits
	return targetsIn(&v.Lines[uint(i)/layout.LineBits], t, p/64%layout.BlockWords), int(p % 64)
}

// Overhead returns the bytes that v takes besides those of its bits.
func (v *Vector) Overhead() int {
	return int(unsafe.Sizeof(*v)) + len(v.Lines)*layout.BlockBits/8 - (v.Len+63)/64*8 + 4*(len(v.Bases)+len(v.Samples[0])+len(v.Samples[1]))
}
