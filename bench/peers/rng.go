package main

import "math/rand/v2"

// An rng is a random number generator with a fixed seed, so that every run has the same inputs.
type rng struct{ *rand.Rand }

func newRNG() rng { return rng{rand.New(rand.NewPCG(1, 2))} }

// ints returns count numbers below limit, or zeros if that is 0.
func (r rng) ints(count, limit int) []int {
	s := make([]int, count)
	for i := range s {
		s[i] = r.IntN(max(limit, 1))
	}
	return s
}

// words returns count words of random bits.
func (r rng) words(count int) []uint64 {
	words := make([]uint64, count)
	for i := range words {
		words[i] = r.Uint64()
	}
	return words
}
