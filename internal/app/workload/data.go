package workload

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"sync"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// A Shape describes the structure that a workload reads.
type Shape struct {
	Bytes   int     // rounded up to a power of two, and to MinBytes
	Density float64 // the share of ones, to the nearest 1/4096 between 0 and 1; 0 means EvenDensity
}

const (
	// MinBytes is the smallest size.
	MinBytes = 16 << 10
	// EvenDensity is as many ones as zeros.
	EvenDensity = 0.5
)

// Data holds the arrays that the workloads of one shape share. Each is made when
// it is first needed; all together take about 2.5 times the shape's bytes.
type Data struct {
	words                  []uint64
	vector                 func() *bitvec.Vector // over all the words
	levels                 func() []layout.Level // each over its own part of them
	positions, ones, zeros func() []int          // random arguments for the vector's rank, select1 and select0
	round                  uint64                // the number of the last round of any workload
}

// NewData draws the random bits of a shape.
func NewData(s Shape) *Data {
	if s.Density == 0 {
		s.Density = EvenDensity
	}
	size := 1 << bits.Len(uint(max(s.Bytes, MinBytes)-1))
	d := &Data{words: RandomWords(size/8, s.Density)}
	d.vector = sync.OnceValue(func() *bitvec.Vector {
		v := newVector(d.words)
		v.SampleForSelect()
		return v
	})
	d.levels = sync.OnceValue(func() []layout.Level { return newLevels(d.words) })
	d.positions = d.arguments(1, (*bitvec.Vector).Len)
	d.ones = d.arguments(2, (*bitvec.Vector).Ones)
	d.zeros = d.arguments(3, (*bitvec.Vector).Zeros)
	return d
}

// size returns the bytes of the words.
func (d *Data) size() int { return 8 * len(d.words) }

// RandomWords returns n words in which each bit is set with a chance of density, rounded as in a Shape.
func RandomWords(n int, density float64) []uint64 {
	const scale = 1 << 12
	fraction := min(max(uint(math.Round(density*scale)), 1), scale-1)
	words, r := mem.Make[uint64](n), newRandom(0)
	for i := range words {
		// Go through the fraction's binary digits from the lowest 1 up. AND with a random word turns
		// a bit's chance p into p/2, and OR into (1+p)/2: that puts a 0 or a 1 in front of p's digits.
		var word uint64
		for digit := fraction & -fraction; digit < scale; digit <<= 1 {
			if fraction&digit != 0 {
				word |= r.Uint64()
			} else {
				word &= r.Uint64()
			}
		}
		words[i] = word
	}
	return words
}

// arguments returns a function that draws random numbers below the vector's limit, once. They
// are drawn before the timing, since drawing one takes as long as a rank. There is one for
// each cache line of the vector, so a line is evicted before its argument is used again.
func (d *Data) arguments(seed uint64, limit func(*bitvec.Vector) int) func() []int {
	return sync.OnceValue(func() []int {
		const atLeast = 1 << 15 // too many for a branch predictor to learn
		drawn, below, r := make([]int, max(d.size()/64, atLeast)), limit(d.vector()), newRandom(seed)
		for i := range drawn {
			drawn[i] = r.below(below)
		}
		return drawn
	})
}

// sliceFor returns the n elements of s for a round: each round takes the next n, wrapping
// around at the end. Both n and len(s) are powers of two.
func sliceFor[T int | byte | uint64](s []T, round uint64, n int) []T {
	return s[round*uint64(n)&uint64(len(s)-1):][:n]
}

// random is a generator that stays on the stack.
type random struct{ rand.PCG }

func newRandom(seed uint64) (r random) {
	r.Seed(seed, seed)
	return r
}

// below returns a number from 0 to n-1, or 0 if n is 0.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// newVector returns a bit vector over the words, or over as many as its greatest length allows.
func newVector(words []uint64) *bitvec.Vector {
	return bitvec.New(words, 64*min(len(words), bitvec.MaxLen/64))
}
