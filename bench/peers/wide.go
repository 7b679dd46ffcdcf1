package main

import (
	"fmt"
	"slices"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/tier"
	"github.com/wavetop/wavetop/wavelet"
)

// runWide compares the wide wavelet tree with the binary one on random values, on the CPU's
// own tier and on generic.
func runWide(s *suite, r *report) error {
	defer oneCore()()
	queries, structures := markdown.NewTable(""), markdown.NewTable("values", "bits a value: binary", "wide", "build, ns a value: binary", "wide")
	for _, size := range fullOrQuick(s, []problemSize{{20, 10_000, 11}, {24, 5000, 11}}, []problemSize{{18, 2000, 2}}) {
		s.progress("length %s", size.power())
		random, values := newRNG(), make([]uint32, size.len())
		for i := range values {
			values[i] = random.Uint32N(alphabetSize)
		}
		var trees [2]*wavelet.Tree
		var space, build []string
		for i := range trees {
			var err error
			nanos := measure.Nanos(func() { trees[i], err = wavelet.New(values, wavelet.Options{Wide: i == 1}) })
			if err != nil {
				return err
			}
			space, build = append(space, fixed(bitsEach(trees[i].Size(), len(values)), 1)), append(build, rounded(nanos/float64(len(values))))
		}
		structures.AddRow(slices.Concat([]string{size.power()}, space, build)...)

		queries.AddTitles(size.power()+" values: binary", "wide", "ratio", "on `generic`")
		for i, op := range treeOperations(size.queries) {
			own, err := op.time(trees, size, kernel.Host().Tier, random)
			if err != nil {
				return err
			}
			generic, err := op.time(trees, size, tier.Generic, random)
			if err != nil {
				return err
			}
			queries.ExtendRow(1+i, []string{markdown.Code(op.name)},
				withSpread(own[0]), withSpread(own[1]), withSpread(own[0].Over(own[1])), withSpread(generic[0].Over(generic[1])))
		}
	}
	r.table("Nanoseconds on random 16-bit values. The ranges of `Quantile` and `CountRange` have "+integer(quantileLen)+
		" values, and those of `List`, `Top` and a descent by `Project` have "+integer(listLen)+".", queries)
	r.table("Space and build.", structures)
	return nil
}

// A treeOperation answers a query for each position and value, and returns the sum of the answers.
type treeOperation struct {
	name    string
	queries int // in a round
	answer  func(t *wavelet.Tree, positions []int, values []uint32) int
}

// treeOperations gives the slow operations fewer queries than n.
func treeOperations(n int) []treeOperation {
	each := func(name string, queries int, query func(t *wavelet.Tree, i int, value uint32) int) treeOperation {
		return treeOperation{name, queries, func(t *wavelet.Tree, positions []int, values []uint32) (sum int) {
			for j, i := range positions {
				sum += query(t, i, values[j])
			}
			return sum
		}}
	}
	accessed, ranks := make([]uint32, n), make([]int, n)
	return []treeOperation{
		each("Access", n, func(t *wavelet.Tree, i int, _ uint32) int { return int(t.Access(i)) }),
		each("Rank", n, func(t *wavelet.Tree, i int, value uint32) int { return t.Rank(value, i) }),
		each("AccessRank", n/2, func(t *wavelet.Tree, i int, _ uint32) int {
			value, rank := t.AccessRank(i)
			return int(value) + rank
		}),
		each("RankPair", n/2, func(t *wavelet.Tree, i int, value uint32) int {
			lo, hi := t.RankPair(value, i/2, i)
			return lo + hi
		}),
		{"AccessBatch", n, func(t *wavelet.Tree, positions []int, _ []uint32) int {
			t.AccessBatch(accessed, positions)
			return int(slices.Max(accessed))
		}},
		{"RankBatch", n, func(t *wavelet.Tree, positions []int, values []uint32) int {
			t.RankBatch(ranks, values, positions)
			return slices.Max(ranks)
		}},
		each("Select", n/4, func(t *wavelet.Tree, i int, value uint32) int { return t.Select(value, i/alphabetSize/2) }),
		each("Quantile", n/4, func(t *wavelet.Tree, i int, _ uint32) int { return int(t.Quantile(i, i+quantileLen, quantileLen/2)) }),
		each("CountRange", n/4, func(t *wavelet.Tree, i int, value uint32) int { return t.CountRange(i, i+quantileLen, value/2, value) }),
		each("List", n/500, func(t *wavelet.Tree, i int, _ uint32) int { return len(t.List(i, i+listLen)) }),
		each("Top", n/500, func(t *wavelet.Tree, i int, _ uint32) int { return t.Top(i, i+listLen, 10)[9].Freq }),
		each("Project", n/500, func(t *wavelet.Tree, i int, _ uint32) int {
			spans, spare := []wavelet.Span{{Lo: i, Hi: i + listLen}}, []wavelet.Span(nil)
			for level := range t.Depth() {
				spans, spare = t.Project(spare[:0], spans, level, 1), spans
			}
			return len(spans)
		}),
	}
}

// time returns the nanoseconds of a query on each tree. The trees take turns on the same queries, which
// are new in each round. Other queries come first, to get the tree back into the cache.
func (op treeOperation) time(trees [2]*wavelet.Tree, size problemSize, on tier.Tier, random rng) ([]measure.Sample, error) {
	n := op.queries
	positions := random.ints(2*n*size.rounds, size.len()-quantileLen)
	values := mapSlice(random.ints(len(positions), alphabetSize), func(value int) uint32 { return uint32(value) })
	sums := make([][2]int, size.rounds)
	nanos, err := measure.InTurns(size.rounds, len(trees), func(round, side int) (float64, error) {
		positions, values := positions[2*n*round:][:2*n], values[2*n*round:][:2*n]
		return onTier(on, func() float64 {
			op.answer(trees[side], positions[n:], values[n:])
			return measure.Nanos(func() { sums[round][side] = op.answer(trees[side], positions[:n], values[:n]) }) / float64(n)
		}), nil
	})
	for _, sum := range sums {
		if sum[0] != sum[1] {
			return nil, fmt.Errorf("%s gives %d on the binary tree and %d on the wide one", op.name, sum[0], sum[1])
		}
	}
	return nanos, err
}
