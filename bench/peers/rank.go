package main

import (
	"fmt"

	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/popcount"
	"github.com/wavetop/wavetop/rank"
)

// rankLoops holds a queryLoop for each query of a rank.Vector. Each is written out, instead of calling a
// function value, so that the query is inlined as it would be in a user's program.
type rankLoops struct{ v *rank.Vector }

func (l rankLoops) rank1(positions []int) (sum uint64) {
	for _, i := range positions {
		sum += uint64(l.v.Rank1(i))
	}
	return sum
}

func (l rankLoops) rank0(positions []int) (sum uint64) {
	for _, i := range positions {
		sum += uint64(l.v.Rank0(i))
	}
	return sum
}

func (l rankLoops) select1(ks []int) (sum uint64) {
	for _, k := range ks {
		sum += uint64(l.v.Select1(k))
	}
	return sum
}

func (l rankLoops) select0(ks []int) (sum uint64) {
	for _, k := range ks {
		sum += uint64(l.v.Select0(k))
	}
	return sum
}

// readWords only reads the word at each position, which no batch of ranks can beat. Beside the peer's same
// loop, it also shows whether one side got slower memory.
func readWords(words []uint64, positions []int) (sum uint64) {
	for _, i := range positions {
		sum += words[i>>6]
	}
	return sum
}

// dependently returns a loop that adds the low bit of each answer to the next query. The queries then
// cannot overlap in the CPU, so it measures latency instead of throughput.
func dependently(query func(int) int) queryLoop {
	return func(queries []int) (sum uint64) {
		last := 0
		for _, q := range queries {
			last = query(q + last&1)
			sum += uint64(last)
		}
		return sum
	}
}

// runRank compares rank and select on random bits with SDSL's.
func runRank(s *suite, r *report) error {
	queries := markdown.NewTable("ours", "SDSL")
	var structures *markdown.Table
	sizes := fullOrQuick(s, []problemSize{{20, 2_000_000, 11}, {32, 2_000_000, 11}}, []problemSize{{20, 200_000, 3}, {26, 200_000, 3}})
	err := s.compareVectors(sizes, func(c *vectorComparison) (err error) {
		words := c.words(c.len() / 64)
		if err := send(c, "bits", c.len(), words); err != nil {
			return err
		}
		var v *rank.Vector
		if v, structures, err = c.buildVectors(words); err != nil {
			return err
		}
		l := rankLoops{v}
		positions, ks := c.ints(c.queries, c.len()), c.ints(c.queries, v.Ones()-1)
		few := c.queries / 4 // dependent queries are slow
		return c.addColumns(queries, "bits", []operation{
			{name: "Rank1", peer: "rank_support_v5", queries: positions, ours: l.rank1},
			{name: "Rank1Batch", peer: "rank_support_v", queries: positions, ours: batched(v.Rank1Batch)},
			{name: "Select1", peer: "select_support_mcl", queries: ks, ours: l.select1},
			{name: "Select1Batch", peer: "select_support_mcl", queries: ks, ours: batched(v.Select1Batch)},
			{name: "Rank1", peer: "rank_support_v5", dependent: true, queries: positions[:few], ours: dependently(v.Rank1)},
			{name: "Select1", peer: "select_support_mcl", dependent: true, queries: ks[:few], ours: dependently(v.Select1)},
			{name: "words[i/64]", peer: "data()[i/64]", queries: positions, ours: func(positions []int) uint64 { return readWords(words, positions) }},
		})
	})
	if err != nil {
		return err
	}
	r.table("Nanoseconds a random query on random bits. The targets at 2^20 bits are 1.5 for `Rank1` and 1.3 for `Select1`. "+
		"At 2^32 they are 1.3, 1.5, 2 and 5 for the first four rows.", queries)
	r.table("Space and build. The target is 4% at most.", structures)
	return nil
}

// buildVectors builds our vector and SDSL's supports for rank and select, and returns a table of their
// space and speed of building.
func (c *vectorComparison) buildVectors(words []uint64) (v *rank.Vector, t *markdown.Table, err error) {
	bytes := float64(8 * len(words))
	t = markdown.NewTable(fmt.Sprintf("at %v bits", c.power()), "answers", "space", "build, GB/s")
	row := func(name, answers string, size int, nanos float64) {
		t.AddRow(markdown.Code(name), answers, fixed(100*float64(size)/bytes, 2)+"%", fixed(bytes/nanos, 1))
	}
	nanos := measure.Fastest(c.rounds, func() { v = rank.New(words, c.len()) })
	row("rank.New", "rank, select of ones and of zeros", v.Size(), nanos)
	for _, peer := range [][2]string{{"rank_support_v5", "rank"}, {"rank_support_v", "rank"}, {"select_support_mcl", "select of ones"}} {
		nanos, size, err := c.build(peer[0])
		if err != nil {
			return nil, nil, err
		}
		row(peer[0], peer[1], size, nanos)
	}
	t.AddRow("`popcount.Words`, for scale", "", "", fixed(bytes/measure.Fastest(c.rounds, func() { popcount.Words(words) }), 1))
	return v, t, nil
}
