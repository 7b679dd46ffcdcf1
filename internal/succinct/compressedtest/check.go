package compressedtest

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct"
)

type batchSelector interface {
	SelectBatch(want bitword.Bit, dst, ks []int)
}

// Run builds, saves and loads every shape, at small lengths and at those around
// each boundary, and compares every answer. Then it queries damaged copies.
func Run[V succinct.BitVector](t *testing.T, build func(words []uint64, n int) V, decode func(*codec.Reader) V, boundaries ...int) {
	lengths := []int{0, 1, 2, 63, 64, 65}
	for _, b := range boundaries {
		if b < 1e5 || !testing.Short() {
			lengths = append(lengths, b-1, b, b+1)
		}
	}
	for name, shape := range Shapes {
		for _, n := range lengths {
			t.Run(fmt.Sprint(name, n), func(t *testing.T) {
				bits := shape(n)
				Compare(t, codectest.Reload(t, build(Words(bits), n), decode), bits)
			})
		}
	}
	t.Run("damaged", func(t *testing.T) {
		for _, bits := range [][]bool{Patchy(30000), Repetitive(30000)} {
			codectest.Damage(t, build(Words(bits), len(bits)), decode, func(v V) { StaysInRange(t, v) })
		}
	})
}

// Compare checks v's answers against bits: all of them, or on a long vector
// those at both ends and an even sample between.
func Compare(t *testing.T, v succinct.BitVector, bits []bool) {
	t.Helper()
	sampled := func(i, n int) bool { return i < 3000 || i > n-3000 || i%61 == 0 }
	var queries []int
	ranks := make([]int, len(bits)+1)
	places := map[bitword.Bit][]int{bitword.Zero: nil, bitword.One: nil}
	for i, set := range append(slices.Clone(bits), false) {
		ranks[i] = len(places[bitword.One])
		if sampled(i, len(bits)) {
			queries = append(queries, i)
			if ones, bit := v.Probe(i); ones != ranks[i] || (bit == 1) != set {
				t.Fatalf("Probe(%d) = %d, %d; want %d, %v", i, ones, bit, ranks[i], set)
			}
		}
		if set {
			places[bitword.One] = append(places[bitword.One], i)
		} else if i < len(bits) {
			places[bitword.Zero] = append(places[bitword.Zero], i)
		}
	}
	if v.Len() != len(bits) || v.Ones() != ranks[len(bits)] {
		t.Fatalf("%d ones in %d bits, want %d in %d", v.Ones(), v.Len(), ranks[len(bits)], len(bits))
	}

	backward, shuffled := slices.Clone(queries), slices.Clone(queries)
	slices.Reverse(backward)
	seeded(0).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	queries = slices.Concat(queries, backward, shuffled)
	for want, positions := range places {
		got := slices.Clone(queries)
		v.RankBatch(want, got, got)
		for j, i := range queries {
			rank := ranks[i]
			if want == bitword.Zero {
				rank = i - rank
			}
			if got[j] != rank {
				t.Fatalf("RankBatch(%x) at %d gives %d, want %d", want, i, got[j], rank)
			}
		}
		ks, answers := []int{-1, len(positions), math.MaxInt}, []int{-1, -1, -1}
		for k, i := range positions {
			if sampled(k, len(positions)) {
				ks, answers = append(ks, k), append(answers, i)
			}
		}
		compareSelect(t, v, want, ks, answers)
	}
}

func compareSelect(t *testing.T, v succinct.BitVector, want bitword.Bit, ks, answers []int) {
	t.Helper()
	for j, k := range ks {
		if got := v.Select(want, k); got != answers[j] {
			t.Fatalf("Select(%x, %d) = %d, want %d", want, k, got, answers[j])
		}
	}
	if b, ok := v.(batchSelector); ok {
		if b.SelectBatch(want, ks, ks); !slices.Equal(ks, answers) {
			t.Fatalf("SelectBatch(%x) differs from Select", want)
		}
	}
}

// StaysInRange checks what even a damaged vector promises.
func StaysInRange(t *testing.T, v succinct.BitVector) {
	t.Helper()
	queries := []int{-1, math.MinInt, math.MaxInt, v.Len(), v.Len() + 1}
	for j := range 100 {
		queries = append(queries, v.Len()/100*j)
	}
	ranks, places := make([]int, len(queries)), make([]int, len(queries))
	for _, want := range []bitword.Bit{bitword.Zero, bitword.One} {
		v.RankBatch(want, ranks, queries)
		if b, ok := v.(batchSelector); ok {
			b.SelectBatch(want, places, queries)
		}
		for j, i := range queries {
			ones, _ := v.Probe(i)
			if max(uint(ones), uint(ranks[j])) > uint(i) {
				t.Fatalf("the ranks at %d are %d and %d", i, ones, ranks[j])
			}
			if at := v.Select(want, i); min(at, places[j]) < -1 || at >= v.Len() || places[j] > v.Len() {
				t.Fatalf("select %d gives %d and %d in %d bits", i, at, places[j], v.Len())
			}
		}
	}
}
