package main

import (
	"fmt"

	"github.com/wavetop/wavetop/rank"
)

func (r *race) randomBits() []uint64 {
	words := make([]uint64, r.n/64)
	for i := range words {
		words[i] = r.rng.Uint64()
	}
	return words
}

// scatter sets random bits of words, with a mean gap between them.
func (r *race) scatter(words []uint64, gap float64) []uint64 {
	clear(words) // so that every page is real
	for at := r.rng.ExpFloat64() * gap; at < float64(64*len(words)); at += r.rng.ExpFloat64() * gap {
		words[int(at)/64] |= 1 << (int(at) % 64)
	}
	return words
}

func (r *race) sparseBits(gap float64) []uint64 { return r.scatter(make([]uint64, r.n/64), gap) }

func inverted(words []uint64) []uint64 {
	for i := range words {
		words[i] = ^words[i]
	}
	return words
}

// clusteredBits has bursts of random bits between runs of zeros, with the given mean lengths in words.
func (r *race) clusteredBits(burst, run int) []uint64 {
	words := r.randomBits()
	for rest := words; len(rest) > 0; {
		rest = rest[min(1+r.rng.IntN(2*burst), len(rest)):]
		n := min(r.rng.IntN(2*run), len(rest))
		clear(rest[:n])
		rest = rest[n:]
	}
	return words
}

// skewedBits has half of its ones in the first hundredth.
func (r *race) skewedBits() []uint64 {
	words := r.randomBits()
	r.scatter(words[len(words)/100:], 200)
	return words
}

func shapesTable(r *race) error {
	shapes := []struct {
		name string
		make func() []uint64
	}{
		{"random", r.randomBits},
		{"1% ones", func() []uint64 { return r.sparseBits(100) }},
		{"99% ones", func() []uint64 { return inverted(r.sparseBits(100)) }},
		{"0.01% ones", func() []uint64 { return r.sparseBits(10_000) }},
		{"short clusters", func() []uint64 { return r.clusteredBits(4, 256) }},
		{"long clusters", func() []uint64 { return r.clusteredBits(256, 2048) }},
		{"skewed", r.skewedBits},
	}
	fmt.Println("| bits | `Rank1` | `Rank0` | `Select1` | `Select0` | `Rank1Batch` | `Rank0Batch` | `Select1Batch` | `Select0Batch` |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, shape := range shapes {
		v := rank.New(shape.make(), r.n)
		positions := r.randomInts(r.queries, r.n)
		ones, zeros := r.randomInts(r.queries, max(v.Ones(), 1)), r.randomInts(r.queries, max(r.n-v.Ones(), 1))
		cell := func(loop func([]int) uint64, queries []int) {
			fmt.Printf(" %.1f |", perQuery(r.fastest(func() { loop(queries) }), queries))
		}
		fmt.Printf("| %s |", shape.name)
		l := loops{v}
		cell(l.rank1, positions)
		cell(l.rank0, positions)
		cell(l.select1, ones)
		cell(l.select0, zeros)
		cell(batched(v.Rank1Batch), positions)
		cell(batched(v.Rank0Batch), positions)
		cell(batched(v.Select1Batch), ones)
		cell(batched(v.Select0Batch), zeros)
		fmt.Println()
	}
	return nil
}
