package main

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/app/workload"
	"github.com/wavetop/wavetop/rank/rrr"
)

func rrrVectors(s *session, r *report) error {
	t := newTable("bits", "ones", "bits a bit", "`Get`", "`Rank1`", "`Rank1Batch`", "`Select1`", "`Select1Batch`", "times as fast, at least")
	err := s.duels(pick(s, []trial{{20, 100_000, 3}, {30, 150_000, 3}}, []trial{{20, 20_000, 2}}), func(d *duel) error {
		label := d.length()
		for _, in256 := range []float64{2, 13, 51, 128, 243} {
			cells, err := d.rrrRow(in256 / 256)
			if err != nil {
				return err
			}
			t.row(append([]string{label, fixed(in256/2.56, 1) + "%"}, cells...)...)
			label = ""
		}
		return nil
	})
	r.table("Ours / SDSL's `rrr_vector<63>`, in nanoseconds a query.", t)
	return err
}

func (d *duel) rrrRow(density float64) ([]string, error) {
	n := d.len()
	words := workload.RandomWords(n/64, density)
	if err := send(d, "bits", n, words); err != nil {
		return nil, err
	}
	_, size, err := d.build("rrr")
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
	positions, ks := d.ints(d.queries, n), d.ints(d.queries, v.Ones())
	var least float64
	for i, b := range []bout{
		{name: "Get", peer: "rrr[]", queries: positions, ours: countSet},
		{name: "Rank1", peer: "rrr.rank", queries: positions, ours: oneByOne(func(_, i int) int { return v.Rank1(i) })},
		{name: "Rank1Batch", peer: "rrr.rank", queries: positions, ours: batched(v.Rank1Batch)},
		{name: "Select1", peer: "rrr.select", queries: ks, ours: oneByOne(func(_, k int) int { return v.Select1(k) })},
		{name: "Select1Batch", peer: "rrr.select", queries: ks, ours: batched(v.Select1Batch)},
	} {
		ours, theirs, err := d.time(b)
		if err != nil {
			return nil, err
		}
		if cells = append(cells, figures(ours, theirs)); i == 0 || theirs/ours < least {
			least = theirs / ours
		}
	}
	return append(cells, fixed(least, 2)), nil
}

func bitsEach(bytes, n int) float64 { return 8 * float64(bytes) / float64(n) }
