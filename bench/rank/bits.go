package main

import (
	"fmt"

	"github.com/wavetop/wavetop/popcount"
	"github.com/wavetop/wavetop/rank"
)

// loops holds the timed loops. Each is written out, so that the query is inlined
// as it would be in a user's program.
type loops struct{ v *rank.Vector }

func (l loops) rank1(positions []int) (sum uint64) {
	for _, i := range positions {
		sum += uint64(l.v.Rank1(i))
	}
	return sum
}

func (l loops) rank0(positions []int) (sum uint64) {
	for _, i := range positions {
		sum += uint64(l.v.Rank0(i))
	}
	return sum
}

func (l loops) select1(ks []int) (sum uint64) {
	for _, k := range ks {
		sum += uint64(l.v.Select1(k))
	}
	return sum
}

func (l loops) select0(ks []int) (sum uint64) {
	for _, k := range ks {
		sum += uint64(l.v.Select0(k))
	}
	return sum
}

// readWords is the limit for a batch. It also shows whether one side got slower memory.
func readWords(words []uint64, positions []int) (sum uint64) {
	for _, i := range positions {
		sum += words[i>>6]
	}
	return sum
}

// chained makes each query wait for the answer before it.
func chained(query func(int) int) func([]int) uint64 {
	return func(queries []int) (sum uint64) {
		last := 0
		for _, q := range queries {
			last = query(q + last&1)
			sum += uint64(last)
		}
		return sum
	}
}

func batched(batch func(dst, queries []int)) func([]int) uint64 {
	return inBatches(func(dst, queries []int, _ int) { batch(dst, queries) })
}

func bitsTable(r *race) error {
	words := r.randomBits()
	if err := send(r, "bits", r.n, words); err != nil {
		return err
	}
	var v *rank.Vector
	speed := func(f func()) float64 { return float64(r.n/8) / float64(r.fastest(f)) }
	share := func(size int) float64 { return 100 * float64(size) / float64(r.n/8) }
	fmt.Println("| structure | space | build, GB/s |\n| --- | ---: | ---: |")
	fmt.Printf("| `popcount.Words`, for scale | | %.1f |\n", speed(func() { popcount.Words(words) }))
	built := speed(func() { v = rank.New(words, r.n) })
	fmt.Printf("| `rank.New` | %.2f%% | %.1f |\n", share(v.Size()), built)
	for _, name := range []string{"rank_support_v5", "rank_support_v", "select_support_mcl"} {
		took, size, err := r.build(name)
		if err != nil {
			return err
		}
		fmt.Printf("| `%s` | %.2f%% | %.1f |\n", name, share(size), float64(r.n/8)/float64(took))
	}
	fmt.Println()

	l := loops{v}
	positions, ks := r.randomInts(r.queries, r.n), r.randomInts(r.queries, v.Ones()-1)
	few := r.queries / 4 // dependent queries are slow
	return r.printRows([]row{
		{name: "words[i/64]", peer: "data()[i/64]", queries: positions, ours: func(positions []int) uint64 { return readWords(words, positions) }},
		{name: "Rank1", peer: "rank_support_v5", queries: positions, ours: l.rank1},
		{name: "Rank1Batch", peer: "rank_support_v", queries: positions, ours: batched(v.Rank1Batch)},
		{name: "Select1", peer: "select_support_mcl", queries: ks, ours: l.select1},
		{name: "Select1Batch", peer: "select_support_mcl", queries: ks, ours: batched(v.Select1Batch)},
		{name: "Rank1", peer: "rank_support_v5", dependent: true, queries: positions[:few], ours: chained(v.Rank1)},
		{name: "Select1", peer: "select_support_mcl", dependent: true, queries: ks[:few], ours: chained(v.Select1)},
	})
}
