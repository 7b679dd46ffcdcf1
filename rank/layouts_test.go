package rank_test

import (
	"encoding"
	"math"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
	"github.com/wavetop/wavetop/rank/internal/vectortest"
)

// A vector has the methods that the three layouts share.
type vector interface {
	vectortest.Vector
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
	GetRank1(i int) (bit bool, rank int)
	Select0Pair(k int) (this, next int)
	Select1Pair(k int) (this, next int)
	NextOne(i int) int
	PrevOne(i int) int
}

// A layout is one of the three, as the tests see it.
type layout struct {
	name  string
	build func(words []uint64, n int) vector
	load  func(data []byte) (vector, int, error)
	zero  func() vector

	// Size is at most percent of the words, plus some bytes below 2^20 bits.
	percent, bytes int
	savedHashes    [2]string // of a short vector and of a long one
}

var layouts = []layout{
	newLayout(layout{name: "Vector", percent: 4, bytes: 320, savedHashes: [2]string{"63b2bab58d5ed204", "c1a7c58118a3d2a8"}}, rank.New, rank.Load),
	newLayout(layout{name: "Dense", percent: 48, bytes: 96, savedHashes: [2]string{"7f098eedfccbd33a", "290e690ba8bdf54e"}}, rank.NewDense, rank.LoadDense),
	newLayout(layout{name: "Interleaved", percent: 4, bytes: 320, savedHashes: [2]string{"51eaf3cc04b3d73d", "2354be677d30d7ff"}}, rank.NewInterleaved, rank.LoadInterleaved),
}

func newLayout[V rank.Vector | rank.Dense | rank.Interleaved, P interface {
	*V
	vector
}](l layout, build func([]uint64, int) P, load func([]byte) (P, int, error)) layout {
	l.build = func(words []uint64, n int) vector { return build(words, n) }
	l.load = func(data []byte) (vector, int, error) { return load(data) }
	l.zero = func() vector { return P(new(V)) }
	return l
}

func eachLayout(t *testing.T, f func(*testing.T, layout)) {
	t.Helper()
	for _, l := range layouts {
		t.Run(l.name, func(t *testing.T) { f(t, l) })
	}
}

// checkAll compares every query on v with the oracle.
func checkAll(t *testing.T, v vector, o *bittest.Oracle) {
	t.Helper()
	vectortest.CheckAnswers(t, v, o)
	n := o.Len()
	for _, i := range append(bittest.Below(n), 0, -1, -70, n, n+1, n+70, math.MinInt, math.MaxInt) {
		if i >= 0 && i < n {
			if bit, ones := v.GetRank1(i); bit != o.Get(i) || ones != o.Ranks[1][i] {
				t.Fatalf("%d bits: GetRank1(%d) = %v, %d", n, i, bit, ones)
			}
		}
		before := o.Ranks[1][min(max(i, 0), n)]
		if next, prev := v.NextOne(i), v.PrevOne(i); next != o.Select(1, before) || prev != o.Select(1, before-1) {
			t.Fatalf("%d bits: the ones around %d are at %d and %d, want %d and %d", n, i, prev, next, o.Select(1, before-1), o.Select(1, before))
		}
	}
	for bit, pair := range []func(int) (int, int){v.Select0Pair, v.Select1Pair} {
		for _, k := range o.Ks(bit) {
			if this, next := pair(k); this != o.Select(bit, k) || next != o.Select(bit, k+1) {
				t.Fatalf("%d bits: Select%dPair(%d) = %d, %d; want %d, %d", n, bit, k, this, next, o.Select(bit, k), o.Select(bit, k+1))
			}
		}
	}
}
