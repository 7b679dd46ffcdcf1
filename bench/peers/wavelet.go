package main

import (
	"slices"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/wavelet"
)

const (
	alphabetSize = 1 << 16
	quantileLen  = 10_000 // the length of Quantile's ranges
	listLen      = 1000   // the length of List's ranges
)

// runWavelet compares package wavelet with SDSL's wt_int on random values.
func runWavelet(s *suite, r *report) error {
	queries, structures := markdown.NewTable("ours", "SDSL"), markdown.NewTable("values", "bits a value: ours", "`wt_int`", "build, ns a value: ours", "`wt_int`")
	sizes := fullOrQuick(s, []problemSize{{20, 50_000, 5}, {24, 30_000, 3}}, []problemSize{{18, 10_000, 3}})
	err := s.compareVectors(sizes, func(c *vectorComparison) (err error) {
		n := c.len()
		values := make([]uint32, n)
		for i := range values {
			values[i] = c.Uint32N(alphabetSize)
		}
		if err := send(c, "values", n, values); err != nil {
			return err
		}
		var t *wavelet.Tree
		nanos := measure.Nanos(func() { t, err = wavelet.New(values, wavelet.Options{}) })
		if err != nil {
			return err
		}
		peerNanos, peerSize, err := c.build("wt_int")
		if err != nil {
			return err
		}
		structures.AddRow(c.power(), fixed(bitsEach(t.Size(), n), 1), fixed(bitsEach(peerSize, n), 1), rounded(nanos/float64(n)), rounded(peerNanos/float64(n)))
		return c.addColumns(queries, "values", waveletOperations(c, t, values))
	})
	r.table("Nanoseconds on random 16-bit values. `Quantile` is the median of "+integer(quantileLen)+" values, and `List` is of "+integer(listLen)+".", queries)
	r.table("Space and build.", structures)
	return err
}

// waveletOperations draws the queries. Their symbols come from random positions, so that every Select has
// an answer. For Quantile and List, symbols carries the length of the range to the peer.
func waveletOperations(c *vectorComparison, t *wavelet.Tree, values []uint32) []operation {
	n := c.queries
	positions, starts := c.ints(n, c.len()), c.ints(n, c.len()-quantileLen)
	symbols, ks := make([]uint32, n), make([]int, n)
	for j, i := range c.ints(n, c.len()) {
		symbols[j], ks[j] = values[i], t.Rank(values[i], i)
	}
	return []operation{
		{name: "Access", peer: "wt_int[]", queries: positions, ours: oneByOne(func(_, i int) int { return int(t.Access(i)) })},
		{name: "AccessBatch", peer: "wt_int[]", queries: positions, ours: inBatches(func(dst []uint32, positions []int, _ int) {
			t.AccessBatch(dst, positions)
		})},
		{name: "Rank", peer: "wt_int.rank", queries: positions, symbols: symbols, ours: oneByOne(func(j, i int) int { return t.Rank(symbols[j], i) })},
		{name: "RankBatch", peer: "wt_int.rank", queries: positions, symbols: symbols, ours: inBatches(func(dst, positions []int, first int) {
			t.RankBatch(dst, symbols[first:][:len(positions)], positions)
		})},
		{name: "Select", peer: "wt_int.select", queries: ks, symbols: symbols, ours: oneByOne(func(j, k int) int { return t.Select(symbols[j], k) })},
		{name: "Quantile", peer: "quantile_freq", queries: starts, symbols: slices.Repeat([]uint32{quantileLen}, n), ours: oneByOne(func(_, lo int) int {
			return int(t.Quantile(lo, lo+quantileLen, quantileLen/2))
		})},
		{name: "List", peer: "interval_symbols", queries: starts[:n/100], symbols: slices.Repeat([]uint32{listLen}, n/100), ours: oneByOne(func(_, lo int) int {
			return len(t.List(lo, lo+listLen))
		})},
	}
}
