package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/wavetop/wavetop/wavelet"
)

const (
	alphabet    = 1 << 16
	quantileLen = 10_000
	listLen     = 1000
)

// each sums the answers of a query that is slow enough to be called through a function value.
func each(query func(j, q int) int) func([]int) uint64 {
	return func(queries []int) (sum uint64) {
		for j, q := range queries {
			sum += uint64(query(j, q))
		}
		return sum
	}
}

func waveletTable(r *race) error {
	values := make([]uint32, r.n)
	for i := range values {
		values[i] = r.rng.Uint32N(alphabet)
	}
	if err := send(r, "values", r.n, values); err != nil {
		return err
	}
	start := time.Now()
	t, err := wavelet.New(values, wavelet.Options{})
	if err != nil {
		return err
	}
	took := time.Since(start)
	peerTook, peerSize, err := r.build("wt_int")
	if err != nil {
		return err
	}
	perValue := func(x int) float64 { return float64(x) / float64(r.n) }
	fmt.Println("| structure | bits a value | build, ns a value |\n| --- | ---: | ---: |")
	fmt.Printf("| `wavelet.New` | %.1f | %.1f |\n", perValue(8*t.Size()), perValue(int(took)))
	fmt.Printf("| `wt_int` | %.1f | %.1f |\n\n", perValue(8*peerSize), perValue(int(peerTook)))
	return r.printRows(waveletRows(r, t, values))
}

func waveletRows(r *race, t *wavelet.Tree, values []uint32) []row {
	n := r.queries / 10
	positions, starts := r.randomInts(n, r.n), r.randomInts(n, r.n-quantileLen)
	symbols, ks := make([]uint32, n), make([]int, n)
	for j, i := range r.randomInts(n, r.n) {
		symbols[j], ks[j] = values[i], t.Rank(values[i], i)
	}
	return []row{
		{name: "Access", peer: "wt_int[]", queries: positions, ours: each(func(_, i int) int { return int(t.Access(i)) })},
		{name: "AccessBatch", peer: "wt_int[]", queries: positions, ours: inBatches(func(dst []uint32, positions []int, _ int) {
			t.AccessBatch(dst, positions)
		})},
		{name: "Rank", peer: "wt_int.rank", queries: positions, symbols: symbols, ours: each(func(j, i int) int { return t.Rank(symbols[j], i) })},
		{name: "RankBatch", peer: "wt_int.rank", queries: positions, symbols: symbols, ours: inBatches(func(dst, positions []int, first int) {
			t.RankBatch(dst, symbols[first:][:len(positions)], positions)
		})},
		{name: "Select", peer: "wt_int.select", queries: ks, symbols: symbols, ours: each(func(j, k int) int { return t.Select(symbols[j], k) })},
		{name: "Quantile", peer: "quantile_freq", queries: starts, symbols: slices.Repeat([]uint32{quantileLen}, n), ours: each(func(_, lo int) int {
			return int(t.Quantile(lo, lo+quantileLen, quantileLen/2))
		})},
		{name: "List", peer: "interval_symbols", queries: starts[:n/100], symbols: slices.Repeat([]uint32{listLen}, n/100), ours: each(func(_, lo int) int {
			return len(t.List(lo, lo+listLen))
		})},
	}
}
