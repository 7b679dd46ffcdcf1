package main

import (
	"fmt"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/rank"
)

// A bitMaker makes vectors of n bits.
type bitMaker struct {
	rng
	n int
}

func (m bitMaker) randomBits() []uint64 { return m.words(m.n / 64) }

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

// bitShapes holds the distributions of ones that are timed. The others are compared with the first.
var bitShapes = []struct {
	name string
	make func(bitMaker) []uint64
}{
	{"random", bitMaker.randomBits},
	{"1% ones", func(m bitMaker) []uint64 { return m.sparseBits(100) }},
	{"99% ones", func(m bitMaker) []uint64 { return inverted(m.sparseBits(100)) }},
	{"0.01% ones", func(m bitMaker) []uint64 { return m.sparseBits(10_000) }},
	{"short clusters", func(m bitMaker) []uint64 { return m.clusteredBits(4, 256) }},
	{"long clusters", func(m bitMaker) []uint64 { return m.clusteredBits(256, 2048) }},
	{"skewed", bitMaker.skewedBits},
}

// runShapes shows how rank and select depend on the distribution of the ones.
func runShapes(s *suite, r *report) error {
	defer oneCore()()
	sizes := fullOrQuick(s, []problemSize{{20, 500_000, 9}, {32, 300_000, 3}}, []problemSize{{20, 50_000, 3}, {26, 50_000, 3}})
	t := markdown.NewTable("bits", "`Rank1`", "`Rank0`", "`Select1`", "`Select0`", "`Select1Batch`", "`Select0Batch`", "the worst select over random")
	const firstSelect = 2 // the ranks come before it in timeShape's result
	var onRandom [][]float64
	for _, shape := range bitShapes {
		s.progress("%s", shape.name)
		nanos := mapSlice(sizes, func(each problemSize) []float64 { return timeShape(each, shape.make) })
		if onRandom == nil {
			onRandom = nanos
		}
		row, worst := []string{shape.name}, make([]float64, len(sizes))
		for query := range nanos[0] {
			row = append(row, roundedList(mapSlice(nanos, func(of []float64) float64 { return of[query] })...))
			for i := range sizes {
				if query >= firstSelect {
					worst[i] = max(worst[i], nanos[i][query]/onRandom[i][query])
				}
			}
		}
		t.AddRow(append(row, roundedList(worst...))...)
	}
	r.table(fmt.Sprintf("Nanoseconds at %v / %v bits. The target for the last column is 3 at most.", sizes[0].power(), sizes[1].power()), t)
	return nil
}

// timeShape returns the nanoseconds for each kind of query, in the order of the table's columns.
func timeShape(size problemSize, makeBits func(bitMaker) []uint64) []float64 {
	m := bitMaker{newRNG(), size.len()}
	v := rank.New(makeBits(m), m.n)
	positions, ones, zeros := m.ints(size.queries, m.n), m.ints(size.queries, v.Ones()), m.ints(size.queries, m.n-v.Ones())
	nanos := func(answer queryLoop, queries []int) float64 {
		return measure.Fastest(size.rounds, func() { answer(queries) }) / float64(len(queries))
	}
	l := rankLoops{v}
	return []float64{
		nanos(l.rank1, positions), nanos(l.rank0, positions), nanos(l.select1, ones), nanos(l.select0, zeros),
		nanos(batched(v.Select1Batch), ones), nanos(batched(v.Select0Batch), zeros),
	}
}
