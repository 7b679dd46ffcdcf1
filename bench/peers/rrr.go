package main

import (
	"fmt"
	"math"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/rank/rrr"
)

// runRRR compares RRR-compressed bit vectors with SDSL's, at several densities.
func runRRR(s *suite, r *report) error {
	t := markdown.NewTable("bits", "ones", "bits a bit", "`Get`", "`Rank1`", "`Rank1Batch`", "`Select1`", "`Select1Batch`", "times as fast, at least")
	sizes := fullOrQuick(s, []problemSize{{20, 100_000, 7}, {30, 150_000, 7}}, []problemSize{{20, 20_000, 2}})
	err := s.compareVectors(sizes, func(c *vectorComparison) error {
		label := c.power()
		for _, onesIn256 := range []float64{2, 13, 51, 128, 243} {
			cells, err := c.rrrRow(onesIn256 / 256)
			if err != nil {
				return err
			}
			t.AddRow(append([]string{label, fixed(onesIn256/2.56, 1) + "%"}, cells...)...)
			label = ""
		}
		return nil
	})
	r.table("Ours / SDSL's `rrr_vector<63>`, in nanoseconds a query.", t)
	return err
}

// rrrRow returns the cells for one density of ones: the sizes, the time of each operation, and the least
// speed-up.
func (c *vectorComparison) rrrRow(density float64) ([]string, error) {
	n := c.len()
	words := workload.RandomWords(n/64, density)
	if err := send(c, "bits", n, words); err != nil {
		return nil, err
	}
	_, size, err := c.build("rrr")
	if err != nil {
		return nil, err
	}
	v := rrr.New(words, n)
	cells := []string{fmt.Sprintf("%.3f / %.3f", bitsEach(v.Size(), n), bitsEach(size, n))}
	countSet := func(positions []int) (sum uint64) {
		for _, i := range positions {
			var bit uint64 // set without a branch
			if v.Get(i) {
				bit = 1
			}
			sum += bit
		}
		return sum
	}
	positions, ks := c.ints(c.queries, n), c.ints(c.queries, v.Ones())
	least := math.Inf(1)
	for _, op := range []operation{
		{name: "Get", peer: "rrr[]", queries: positions, ours: countSet},
		{name: "Rank1", peer: "rrr.rank", queries: positions, ours: oneByOne(func(_, i int) int { return v.Rank1(i) })},
		{name: "Rank1Batch", peer: "rrr.rank", queries: positions, ours: batched(v.Rank1Batch)},
		{name: "Select1", peer: "rrr.select", queries: ks, ours: oneByOne(func(_, k int) int { return v.Select1(k) })},
		{name: "Select1Batch", peer: "rrr.select", queries: ks, ours: batched(v.Select1Batch)},
	} {
		ours, theirs, err := c.time(op)
		if err != nil {
			return nil, err
		}
		cells, least = append(cells, listWithSpread(ours, theirs)), min(least, measure.Median(theirs.Over(ours)))
	}
	return append(cells, fixed(least, 2)), nil
}

// bitsEach converts a size in bytes to bits for each of n items.
func bitsEach(bytes, n int) float64 { return 8 * float64(bytes) / float64(n) }
