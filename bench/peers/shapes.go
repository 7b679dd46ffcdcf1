package main

import (
	"fmt"

	"github.com/wavetop/wavetop/rank"
)

// A bitMaker makes vectors of n bits.
type bitMaker struct {
	dice
	n int
}

func (m bitMaker) randomBits() []uint64 { return m.words(m.n / 64) }

// scatter sets random bits of words, with a mean gap between them.
func (m bitMaker) scatter(words []uint64, gap float64) []uint64 {
	clear(words) // so that every page is real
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

// The first shape is the one that the others are held against.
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

func shapes(s *session, r *report) error {
	defer oneCore()()
	trials := pick(s, []trial{{20, 500_000, 9}, {32, 300_000, 3}}, []trial{{20, 50_000, 3}, {26, 50_000, 3}})
	t := newTable("bits", "`Rank1`", "`Rank0`", "`Select1`", "`Select0`", "`Select1Batch`", "`Select0Batch`", "the worst select over random")
	const firstSelect = 2
	var onRandom [][]float64
	for _, shape := range bitShapes {
		s.progress("%s", shape.name)
		nanos := mapped(trials, func(each trial) []float64 { return timeShape(each, shape.make) })
		if onRandom == nil {
			onRandom = nanos
		}
		row, worst := []string{shape.name}, make([]float64, len(trials))
		for query := range nanos[0] {
			row = append(row, figures(mapped(nanos, func(of []float64) float64 { return of[query] })...))
			for i := range trials {
				if query >= firstSelect {
					worst[i] = max(worst[i], nanos[i][query]/onRandom[i][query])
				}
			}
		}
		t.row(append(row, figures(worst...))...)
	}
	r.table(fmt.Sprintf("Nanoseconds at %v / %v bits. The target for the last column is 3 at most.", trials[0].length(), trials[1].length()), t)
	return nil
}

func timeShape(t trial, makeBits func(bitMaker) []uint64) []float64 {
	m := bitMaker{newDice(), t.len()}
	v := rank.New(makeBits(m), m.n)
	positions, ones, zeros := m.ints(t.queries, m.n), m.ints(t.queries, v.Ones()), m.ints(t.queries, m.n-v.Ones())
	nanos := func(answer loop, queries []int) float64 {
		return fastest(t.rounds, func() { answer(queries) }) / float64(len(queries))
	}
	l := loops{v}
	return []float64{
		nanos(l.rank1, positions), nanos(l.rank0, positions), nanos(l.select1, ones), nanos(l.select0, zeros),
		nanos(batched(v.Select1Batch), ones), nanos(batched(v.Select0Batch), zeros),
	}
}
