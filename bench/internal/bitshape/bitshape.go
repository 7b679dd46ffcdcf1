// Package bitshape makes the even, sparse, clustered and skewed bits on which bit vectors are timed.
package bitshape

import "math/rand/v2"

// A bitMaker makes vectors of n bits.
type bitMaker struct {
	*rand.Rand
	n int
}

func (m bitMaker) randomBits() []uint64 {
	words := make([]uint64, m.n/64)
	for i := range words {
		words[i] = m.Uint64()
	}
	return words
}

// scatter clears words and then sets random bits, with the given mean gap between them.
func (m bitMaker) scatter(words []uint64, gap float64) []uint64 {
	clear(words) // writing also gives each page memory of its own, instead of the shared page of zeros
	for at := m.ExpFloat64() * gap; at < float64(64*len(words)); at += m.ExpFloat64() * gap {
		words[int(at)/64] |= 1 << (int(at) % 64)
	}
	return words
}

func (m bitMaker) sparseBits(gap float64) []uint64 { return m.scatter(make([]uint64, m.n/64), gap) }

func inverted(words []uint64) []uint64 {
	for i := range words {
		words[i] = ^words[i]
	}
	return words
}

// clusteredBits has bursts of random bits between runs of zeros, with the given mean lengths in words.
func (m bitMaker) clusteredBits(burst, run int) []uint64 {
	words := m.randomBits()
	for rest := words; len(rest) > 0; {
		rest = rest[min(1+m.IntN(2*burst), len(rest)):]
		n := min(m.IntN(2*run), len(rest))
		clear(rest[:n])
		rest = rest[n:]
	}
	return words
}

// skewedBits has half of its ones in the first hundredth.
func (m bitMaker) skewedBits() []uint64 {
	words := m.randomBits()
	m.scatter(words[len(words)/100:], 200)
	return words
}

// A Shape is a distribution of ones.
type Shape struct {
	Name string
	make func(bitMaker) []uint64
}

// Words returns n bits of the shape, the same in every run. n is a multiple of 64.
func (s Shape) Words(n int) []uint64 { return s.make(bitMaker{rand.New(rand.NewPCG(1, 2)), n}) }

// All holds the shapes that are timed. The others are compared with the first.
var All = []Shape{
	{"random", bitMaker.randomBits},
	{"1% ones", func(m bitMaker) []uint64 { return m.sparseBits(100) }},
	{"99% ones", func(m bitMaker) []uint64 { return inverted(m.sparseBits(100)) }},
	{"0.01% ones", func(m bitMaker) []uint64 { return m.sparseBits(10_000) }},
	{"short clusters", func(m bitMaker) []uint64 { return m.clusteredBits(4, 256) }},
	{"long clusters", func(m bitMaker) []uint64 { return m.clusteredBits(256, 2048) }},
	{"skewed", bitMaker.skewedBits},
}
