// Package vectortest tests what the public bit vectors promise alike.
package vectortest

import (
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/rank"
)

// A Vector has the methods of rank.Vector.
type Vector interface {
	io.WriterTo
	Len() int
	Ones() int
	Size() int
	Get(i int) bool
	Rank0(i int) int
	Rank1(i int) int
	Select0(k int) int
	Select1(k int) int
	Rank0Batch(dst, positions []int)
	Rank1Batch(dst, positions []int)
	Select0Batch(dst, ks []int)
	Select1Batch(dst, ks []int)
}

// CheckCompressed compares a compressed vector, fresh and loaded, with the oracle,
// and tries a caller's mistakes on it.
func CheckCompressed[V Vector](t *testing.T, build func([]uint64, int) V, load func([]byte) (V, int, error)) {
	const n = 10_001
	words := bittest.Words(bittest.Repetitive(n))
	oracle, scratch := bittest.NewOracle(words, n), slices.Clone(words)
	v := build(scratch, n)
	clear(scratch) // the vector must not have kept it
	t.Run("answers", func(t *testing.T) { CheckAnswers(t, v, oracle) })
	t.Run("allocations", func(t *testing.T) { checkNoAllocation(t, v) })
	t.Run("saved", func(t *testing.T) {
		data := bittest.Saved(t, v)
		loaded, used, err := load(append(data, "more"...))
		if err != nil || used != len(data) || v.Size() < used-128 || v.Size() > used+128 {
			t.Fatalf("loaded %d of %d bytes, with size %d and error %v", used, len(data), v.Size(), err)
		}
		CheckAnswers(t, loaded, oracle)
		for _, bad := range [][]byte{nil, data[:len(data)-1], bittest.Saved(t, rank.New(words, n))} {
			if _, _, err := load(bad); err == nil {
				t.Errorf("%d bad bytes were loaded", len(bad))
			}
		}
	})
	t.Run("mistakes", func(t *testing.T) {
		two := make([]int, 2)
		for i, mistake := range []func(){
			func() { build(words, -1) },
			func() { build(words, 64*len(words)+1) },
			func() { v.Get(n) },
			func() { v.Get(-1) },
			func() { v.Rank1(n + 1) },
			func() { v.Rank0(-1) },
			func() { v.Rank1Batch(two, []int{0, n + 1}) },
			func() { v.Rank0Batch(two[:1], two) },
			func() { v.Select1Batch(two[:1], two) },
			func() { v.Select0Batch(two[:1], two) },
		} {
			if message := bittest.PanicMessage(mistake); !strings.HasPrefix(message, "rank: ") {
				t.Errorf("mistake %d panics with %s", i, message)
			}
		}
	})
}

// CheckSavedHash holds the saved form of some patchy and some repetitive bits to a hash.
func CheckSavedHash[V Vector](t *testing.T, build func([]uint64, int) V, want string) {
	bits := slices.Concat(bittest.Patchy(100_000), bittest.Repetitive(100_001))
	bittest.CheckSavedHash(t, build(bittest.Words(bits), len(bits)), want)
}

// CheckAnswers compares every query on v, and some selects past the count, with the oracle.
func CheckAnswers(t *testing.T, v Vector, o *bittest.Oracle) {
	t.Helper()
	n := o.Len()
	if v.Len() != n || v.Ones() != o.Ones() {
		t.Fatalf("%d ones in %d bits, want %d in %d", v.Ones(), v.Len(), o.Ones(), n)
	}
	arguments := make([]int, n+1)
	for i := range arguments {
		arguments[i] = i
		if i < n && v.Get(i) != o.Get(i) {
			t.Fatalf("%d bits: Get(%d) is wrong", n, i)
		}
	}
	check := func(name string, one func(int) int, batch func(_, _ []int), want func(int) int) {
		got := make([]int, n+1)
		batch(got, arguments)
		for a := range got {
			if one(a) != want(a) || got[a] != want(a) {
				t.Fatalf("%d bits: %s(%d) = %d, in a batch %d, want %d", n, name, a, one(a), got[a], want(a))
			}
		}
	}
	check("Rank0", v.Rank0, v.Rank0Batch, func(i int) int { return o.Ranks[0][i] })
	check("Rank1", v.Rank1, v.Rank1Batch, func(i int) int { return o.Ranks[1][i] })
	check("Select0", v.Select0, v.Select0Batch, func(k int) int { return o.Select(0, k) })
	check("Select1", v.Select1, v.Select1Batch, func(k int) int { return o.Select(1, k) })
}

func checkNoAllocation(t *testing.T, v Vector) {
	queries, got := make([]int, v.Len()), make([]int, v.Len())
	for i := range queries {
		queries[i] = i
	}
	allocations := testing.AllocsPerRun(1, func() {
		got[0] = v.Rank0(1) + v.Rank1(1) + v.Select0(1) + v.Select1(1)
		v.Rank0Batch(got, queries)
		v.Rank1Batch(got, queries)
		v.Select0Batch(got, queries)
		v.Select1Batch(got, queries)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// CheckZero checks that each method of a zero vector answers as an empty one does, or says what is wrong.
func CheckZero(t *testing.T, v Vector) {
	batch := func(method func(dst, queries []int)) int {
		one := []int{0}
		method(one, one)
		return one[0]
	}
	for name, isEmpty := range map[string]func() bool{
		"Len":          func() bool { return v.Len() == 0 },
		"Ones":         func() bool { return v.Ones() == 0 },
		"Size":         func() bool { return v.Size() < 1024 },
		"Rank0":        func() bool { return v.Rank0(0) == 0 },
		"Rank1":        func() bool { return v.Rank1(0) == 0 },
		"Select0":      func() bool { return v.Select0(0) == -1 },
		"Select1":      func() bool { return v.Select1(0) == -1 },
		"Rank0Batch":   func() bool { return batch(v.Rank0Batch) == 0 },
		"Rank1Batch":   func() bool { return batch(v.Rank1Batch) == 0 },
		"Select0Batch": func() bool { return batch(v.Select0Batch) == -1 },
		"Select1Batch": func() bool { return batch(v.Select1Batch) == -1 },
		// These have to panic: there is no bit to get, and nothing that Load would take.
		"Get":     func() bool { v.Get(0); return false },
		"WriteTo": func() bool { _, _ = v.WriteTo(io.Discard); return false },
	} {
		var empty bool
		if message := bittest.PanicMessage(func() { empty = isEmpty() }); !empty && !strings.Contains(message, "zero "+reflect.TypeOf(v).Elem().Name()) {
			t.Errorf("%s is not that of an empty vector, and its panic is %q", name, message)
		}
	}
}
