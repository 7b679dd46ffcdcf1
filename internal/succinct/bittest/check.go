package bittest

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

// CheckVector tests an implementation of [succinct.BitVector]. It builds, saves and
// loads every shape, at small lengths and at those around each boundary, and compares
// the answers with the oracle's. Then it queries damaged copies.
func CheckVector[V succinct.BitVector](t *testing.T, build func(words []uint64, n int) V, decode func(*codec.Reader) V, boundaries ...int) {
	lengths := []int{0, 1, 2, 63, 64, 65}
	for _, b := range boundaries {
		if b < 1e5 || !testing.Short() {
			lengths = append(lengths, b-1, b, b+1)
		}
	}
	for _, shape := range Shapes {
		for _, n := range lengths {
			t.Run(fmt.Sprint(shape.Name, n), func(t *testing.T) {
				words := shape.Words(n)
				oracle := NewOracle(words, n)
				v := codectest.Reload(t, build(words, n), decode)
				if CheckAnswers(t, v, oracle); !v.Holds(words, n) {
					t.Error("it denies holding its own bits")
				}
			})
		}
	}
	t.Run("damaged", func(t *testing.T) {
		for _, bits := range [][]bool{Patchy(30000), Repetitive(30000)} {
			words := Words(bits)
			oracle := NewOracle(words, len(bits))
			codectest.Damage(t, build(words, len(bits)), decode, func(v V) {
				if CheckInRange(t, v); v.Holds(words, len(bits)) {
					CheckAnswers(t, v, oracle)
				}
			})
		}
	})
}

// someBelow returns the numbers below n: all of them, or if they are many, those at
// both ends and an even sample between.
func someBelow(n int) (some []int) {
	for i := range n {
		if i < 3000 || i > n-3000 || i%61 == 0 {
			some = append(some, i)
		}
	}
	return some
}

// CheckAnswers compares v with the oracle, in single queries and in batches.
func CheckAnswers(t *testing.T, v succinct.BitVector, o *Oracle) {
	t.Helper()
	if v.Len() != o.Len() || v.Ones() != o.Ones() {
		t.Fatalf("%d ones in %d bits, want %d in %d", v.Ones(), v.Len(), o.Ones(), o.Len())
	}
	forward := someBelow(o.Len() + 1)
	for _, i := range forward {
		if bit, rank := v.GetRank1(i); bit != o.Get(i) || rank != o.Ranks[1][i] {
			t.Fatalf("GetRank1(%d) = %v, %d; want %v, %d", i, bit, rank, o.Get(i), o.Ranks[1][i])
		}
	}

	// A batch shares work between neighbouring positions, so their order matters.
	backward, shuffled := slices.Clone(forward), slices.Clone(forward)
	slices.Reverse(backward)
	seeded(0).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	positions := slices.Concat(forward, backward, shuffled)
	for bit, want := range []bitword.Bit{bitword.Zero, bitword.One} {
		got := slices.Clone(positions)
		v.RankBatch(want, got, got)
		for j, i := range positions {
			if got[j] != o.Ranks[bit][i] {
				t.Fatalf("RankBatch of bit %d at %d gives %d, want %d", bit, i, got[j], o.Ranks[bit][i])
			}
		}

		ks := append([]int{-1, math.MaxInt}, someBelow(len(o.Positions[bit])+1)...)
		answers := make([]int, len(ks))
		for j, k := range ks {
			if answers[j] = v.Select(want, k); answers[j] != o.Select(bit, k) {
				t.Fatalf("Select of bit %d for %d gives %d, want %d", bit, k, answers[j], o.Select(bit, k))
			}
		}
		if b, ok := v.(batchSelector); ok {
			if b.SelectBatch(want, ks, ks); !slices.Equal(ks, answers) {
				t.Fatalf("SelectBatch of bit %d differs from Select", bit)
			}
		}
	}
}

// CheckInRange checks what even a damaged vector promises: whatever is asked, a rank
// is at most its position, and a select is -1 or within the vector.
func CheckInRange(t *testing.T, v succinct.BitVector) {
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
			_, ones := v.GetRank1(i)
			if max(uint(ones), uint(ranks[j])) > uint(i) {
				t.Fatalf("the ranks at %d are %d and %d", i, ones, ranks[j])
			}
			if at := v.Select(want, i); min(at, places[j]) < -1 || at >= v.Len() || places[j] > v.Len() {
				t.Fatalf("select %d gives %d and %d in %d bits", i, at, places[j], v.Len())
			}
		}
	}
}
