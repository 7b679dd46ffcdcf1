package main

import (
	_ "embed"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/wavetop/wavetop/bench/internal/cpp"
	"github.com/wavetop/wavetop/internal/base/mem"
)

//go:embed peer/vectors.cpp
var vectorsSource string

// A trial is the size of one experiment on 2^log bits or values. Its fastest round counts.
type trial struct{ log, queries, rounds int }

func (t trial) len() int { return 1 << min(t.log, bits.UintSize-2) }

// length writes len as a power.
func (t trial) length() string { return fmt.Sprint("2^", bits.Len(uint(t.len()-1))) }

// A duel is a trial beside SDSL, on one core. Both sides get the same data and queries,
// take turns, and must agree on the sum of their answers.
type duel struct {
	trial
	dice
	peer *cpp.Peer
}

// duels calls f for each trial, with a new peer.
func (s *session) duels(trials []trial, f func(*duel) error) error {
	defer oneCore()()
	for _, t := range trials {
		s.progress("length %s", t.length())
		peer, err := cpp.Start(vectorsSource)
		if err != nil {
			return err
		}
		if err := errors.Join(f(&duel{t, newDice(), peer}), peer.Close()); err != nil {
			return err
		}
	}
	return nil
}

// dice make the same inputs in every run.
type dice struct{ *rand.Rand }

func newDice() dice { return dice{rand.New(rand.NewPCG(1, 2))} }

// ints returns count numbers below limit, or zeros if that is 0.
func (d dice) ints(count, limit int) []int {
	s := make([]int, count)
	for i := range s {
		s[i] = d.IntN(max(limit, 1))
	}
	return s
}

func (d dice) words(count int) []uint64 {
	words := make([]uint64, count)
	for i := range words {
		words[i] = d.Uint64()
	}
	return words
}

func send[T uint32 | uint64](d *duel, what string, n int, items []T) error {
	return d.peer.Ask(fmt.Sprint(what, " ", n), mem.Bytes(items))
}

// build has the peer build a structure.
func (d *duel) build(name string) (nanos float64, size int, err error) {
	err = d.peer.Ask("build "+name, nil, &nanos, &size)
	return nanos, size, err
}

// A loop answers all the queries and returns the answers' sum.
type loop func(queries []int) uint64

// A bout is one operation of ours, and the peer's for the same.
type bout struct {
	name, peer string
	dependent  bool
	queries    []int
	symbols    []uint32 // a second argument for each query, if it takes one
	ours       loop
}

// time returns each side's nanoseconds a query.
func (d *duel) time(b bout) (ours, theirs float64, err error) {
	wide := mapped(b.queries, func(q int) uint64 { return uint64(q) })
	if err := errors.Join(send(d, "queries", len(wide), wide), send(d, "symbols", len(b.symbols), b.symbols)); err != nil {
		return 0, 0, err
	}
	request := "time " + b.peer
	if b.dependent {
		request += " 1"
	}
	ours, theirs = math.Inf(1), math.Inf(1)
	for range d.rounds {
		var sum, peerSum uint64
		ours = min(ours, nanosOf(func() { sum = b.ours(b.queries) }))
		var took float64
		if err := d.peer.Ask(request, nil, &took, &peerSum); err != nil {
			return 0, 0, err
		}
		if sum != peerSum {
			return 0, 0, fmt.Errorf("the answers of %s sum to %d, those of %s to %d", b.name, sum, b.peer, peerSum)
		}
		theirs = min(theirs, took)
	}
	return ours / float64(len(b.queries)), theirs / float64(len(b.queries)), nil
}

// addColumns times the bouts, which are the rows of t.
func (d *duel) addColumns(t *table, unit string, bouts []bout) error {
	t.title(fmt.Sprintf("%v %s: ours", d.length(), unit), "SDSL", "ratio")
	for i, b := range bouts {
		ours, theirs, err := d.time(b)
		if err != nil {
			return err
		}
		name := code(b.name)
		if b.dependent {
			name += ", dependent"
		}
		t.add(1+i, []string{name, code(b.peer)}, figure(ours), figure(theirs), fixed(theirs/ours, 2))
	}
	return nil
}

// oneByOne is for a query that is slow enough to be called through a function value. It gets the query's number too.
func oneByOne(query func(j, q int) int) loop {
	return func(queries []int) (sum uint64) {
		for j, q := range queries {
			sum += uint64(query(j, q))
		}
		return sum
	}
}

// inBatches answers queries 4096 at a time. First is the number of the batch's first query.
func inBatches[T int | uint32](answer func(dst []T, queries []int, first int)) loop {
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

func batched(batch func(dst, queries []int)) loop {
	return inBatches(func(dst, queries []int, _ int) { batch(dst, queries) })
}
