package main

import (
	"slices"

	"github.com/wavetop/wavetop/wavelet"
)

const (
	alphabet    = 1 << 16
	quantileLen = 10_000
	listLen     = 1000
)

func waveletTrees(s *session, r *report) error {
	queries, structures := newTable("ours", "SDSL"), newTable("values", "bits a value: ours", "`wt_int`", "build, ns a value: ours", "`wt_int`")
	err := s.duels(pick(s, []trial{{20, 50_000, 5}, {24, 30_000, 3}}, []trial{{18, 10_000, 3}}), func(d *duel) (err error) {
		n := d.len()
		values := make([]uint32, n)
		for i := range values {
			values[i] = d.Uint32N(alphabet)
		}
		if err := send(d, "values", n, values); err != nil {
			return err
		}
		var t *wavelet.Tree
		nanos := nanosOf(func() { t, err = wavelet.New(values, wavelet.Options{}) })
		if err != nil {
			return err
		}
		peerNanos, peerSize, err := d.build("wt_int")
		if err != nil {
			return err
		}
		structures.row(d.length(), fixed(bitsEach(t.Size(), n), 1), fixed(bitsEach(peerSize, n), 1), figure(nanos/float64(n)), figure(peerNanos/float64(n)))
		return d.addColumns(queries, "values", waveletBouts(d, t, values))
	})
	r.table("Nanoseconds on random 16-bit values. `Quantile` is the median of "+whole(quantileLen)+" values, and `List` is of "+whole(listLen)+".", queries)
	r.table("Space and build.", structures)
	return err
}

func waveletBouts(d *duel, t *wavelet.Tree, values []uint32) []bout {
	n := d.queries
	positions, starts := d.ints(n, d.len()), d.ints(n, d.len()-quantileLen)
	symbols, ks := make([]uint32, n), make([]int, n)
	for j, i := range d.ints(n, d.len()) {
		symbols[j], ks[j] = values[i], t.Rank(values[i], i)
	}
	return []bout{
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
