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
func chained(query func(int) int) loop {
	return func(queries []int) (sum uint64) {
		last := 0
		for _, q := range queries {
			last = query(q + last&1)
			sum += uint64(last)
		}
		return sum
	}
}

func rankAndSelect(s *session, r *report) error {
	queries := newTable("ours", "SDSL")
	var structures *table
	err := s.duels(pick(s, []trial{{20, 2_000_000, 7}, {32, 2_000_000, 5}}, []trial{{20, 200_000, 3}, {26, 200_000, 3}}), func(d *duel) (err error) {
		words := d.words(d.len() / 64)
		if err := send(d, "bits", d.len(), words); err != nil {
			return err
		}
		var v *rank.Vector
		if v, structures, err = d.buildVectors(words); err != nil {
			return err
		}
		l := loops{v}
		positions, ks := d.ints(d.queries, d.len()), d.ints(d.queries, v.Ones()-1)
		few := d.queries / 4 // dependent queries are slow
		return d.addColumns(queries, "bits", []bout{
			{name: "Rank1", peer: "rank_support_v5", queries: positions, ours: l.rank1},
			{name: "Rank1Batch", peer: "rank_support_v", queries: positions, ours: batched(v.Rank1Batch)},
			{name: "Select1", peer: "select_support_mcl", queries: ks, ours: l.select1},
			{name: "Select1Batch", peer: "select_support_mcl", queries: ks, ours: batched(v.Select1Batch)},
			{name: "Rank1", peer: "rank_support_v5", dependent: true, queries: positions[:few], ours: chained(v.Rank1)},
			{name: "Select1", peer: "select_support_mcl", dependent: true, queries: ks[:few], ours: chained(v.Select1)},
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

// buildVectors builds ours and the peer's, and says what that takes.
func (d *duel) buildVectors(words []uint64) (v *rank.Vector, t *table, err error) {
	bytes := float64(8 * len(words))
	t = newTable(fmt.Sprintf("at %v bits", d.length()), "answers", "space", "build, GB/s")
	row := func(name, answers string, size int, nanos float64) {
		t.row(code(name), answers, fixed(100*float64(size)/bytes, 2)+"%", fixed(bytes/nanos, 1))
	}
	nanos := fastest(d.rounds, func() { v = rank.New(words, d.len()) })
	row("rank.New", "rank, select of ones and of zeros", v.Size(), nanos)
	for _, peer := range [][2]string{{"rank_support_v5", "rank"}, {"rank_support_v", "rank"}, {"select_support_mcl", "select of ones"}} {
		nanos, size, err := d.build(peer[0])
		if err != nil {
			return nil, nil, err
		}
		row(peer[0], peer[1], size, nanos)
	}
	t.row("`popcount.Words`, for scale", "", "", fixed(bytes/fastest(d.rounds, func() { popcount.Words(words) }), 1))
	return v, t, nil
}
