package main

import (
	_ "embed"
	"errors"
	"fmt"
	"math/bits"

	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/bench/internal/markdown"
	"github.com/wavetop/wavetop/bench/internal/measure"
	"github.com/wavetop/wavetop/internal/base/mem"
)

//go:embed peer/vectors.cpp
var vectorsSource string

// A problemSize says to time so many queries on 2^log bits or values, in each of so many rounds.
type problemSize struct{ log, queries, rounds int }

// len returns 2^log, or less if that does not fit an int.
func (p problemSize) len() int { return 1 << min(p.log, bits.UintSize-2) }

// power returns len as text, as in "2^20".
func (p problemSize) power() string { return fmt.Sprint("2^", bits.Len(uint(p.len()-1))) }

// A vectorComparison times bit vectors or wavelet trees of one size beside SDSL's, on one core. Both sides
// get the same data and queries, take turns, and must agree on the sum of their answers. SDSL's side is
// peer/vectors.cpp.
type vectorComparison struct {
	problemSize
	rng
	peer *cpp.Peer
}

// compareVectors calls f for each size, with a newly started peer.
func (s *suite) compareVectors(sizes []problemSize, f func(*vectorComparison) error) error {
	defer oneCore()()
	for _, size := range sizes {
		s.progress("length %s", size.power())
		peer, err := cpp.Start(vectorsSource)
		if err != nil {
			return err
		}
		if err := errors.Join(f(&vectorComparison{size, newRNG(), peer}), peer.Close()); err != nil {
			return err
		}
	}
	return nil
}

// send gives the peer an input: n bits, values, queries or symbols, as what says.
func send[T uint32 | uint64](c *vectorComparison, what string, n int, items []T) error {
	return c.peer.Ask(fmt.Sprint(what, " ", n), mem.Bytes(items))
}

// build has the peer build a structure on the input that was sent, and returns its time and its size in
// bytes.
func (c *vectorComparison) build(name string) (nanos float64, size int, err error) {
	err = c.peer.Ask("build "+name, nil, &nanos, &size)
	return nanos, size, err
}

// A queryLoop answers all the queries and returns the answers' sum.
type queryLoop func(queries []int) uint64

// An operation is a query of ours, paired with SDSL's for the same answer.
type operation struct {
	name, peer string // ours as the table shows it, and SDSL's as peer/vectors.cpp knows it
	dependent  bool   // each query waits for the answer before it: see dependently
	queries    []int
	symbols    []uint32 // a second argument for each query, if it takes one
	ours       queryLoop
}

// time returns the nanoseconds for a query on each side.
func (c *vectorComparison) time(op operation) (ours, theirs measure.Sample, err error) {
	wide := mapSlice(op.queries, func(q int) uint64 { return uint64(q) })
	if err := errors.Join(send(c, "queries", len(wide), wide), send(c, "symbols", len(op.symbols), op.symbols)); err != nil {
		return nil, nil, err
	}
	request := "time " + op.peer
	if op.dependent {
		request += " 1"
	}
	sums := make([][2]uint64, c.rounds)
	nanos, err := measure.InTurns(c.rounds, 2, func(round, side int) (took float64, err error) {
		if side == 0 {
			took = measure.Nanos(func() { sums[round][0] = op.ours(op.queries) })
		} else {
			err = c.peer.Ask(request, nil, &took, &sums[round][1])
		}
		return took / float64(len(op.queries)), err
	})
	if err != nil {
		return nil, nil, err
	}
	for _, sum := range sums {
		if sum[0] != sum[1] {
			return nil, nil, fmt.Errorf("the answers of %s sum to %d, those of %s to %d", op.name, sum[0], op.peer, sum[1])
		}
	}
	return nanos[0], nanos[1], nil
}

// addColumns times the operations, each of which is a row of t, and adds three columns for this size:
// ours, SDSL's and their ratio.
func (c *vectorComparison) addColumns(t *markdown.Table, unit string, operations []operation) error {
	t.AddTitles(fmt.Sprintf("%v %s: ours", c.power(), unit), "SDSL", "ratio")
	for i, op := range operations {
		ours, theirs, err := c.time(op)
		if err != nil {
			return err
		}
		name := markdown.Code(op.name)
		if op.dependent {
			name += ", dependent"
		}
		t.ExtendRow(1+i, []string{name, markdown.Code(op.peer)}, withSpread(ours), withSpread(theirs), withSpread(theirs.Over(ours)))
	}
	return nil
}

// oneByOne returns a loop for a query that is so slow that a call through a function value does not count.
// query gets the index j of each argument q too.
func oneByOne(query func(j, q int) int) queryLoop {
	return func(queries []int) (sum uint64) {
		for j, q := range queries {
			sum += uint64(query(j, q))
		}
		return sum
	}
}

// inBatches returns a loop that passes answer 4096 queries at a time. first is the index of the batch's
// first query.
func inBatches[T int | uint32](answer func(dst []T, queries []int, first int)) queryLoop {
	dst := make([]T, 4096)
	return func(queries []int) (sum uint64) {
		for first := 0; first < len(queries); first += len(dst) {
			n := min(len(dst), len(queries)-first)
			answer(dst, queries[first:first+n], first)
			for _, a := range dst[:n] {
				sum += uint64(a)
			}
		}
		return sum
	}
}

// batched is inBatches for a method such as Rank1Batch.
func batched(batch func(dst, queries []int)) queryLoop {
	return inBatches(func(dst, queries []int, _ int) { batch(dst, queries) })
}
