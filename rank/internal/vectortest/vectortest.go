// Package vectortest tests what the public bit vectors promise alike.
package vectortest

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/wavetop/wavetop/internal/succinct/bitvec/bittest"
	"github.com/wavetop/wavetop/internal/succinct/compressedtest"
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

const n = 10_001

// Run compares a vector, fresh and loaded, with a plain one, and tries a caller's mistakes on it.
func Run[V Vector](t *testing.T, build func([]uint64, int) V, load func([]byte) (V, int, error)) {
	words := compressedtest.Words(compressedtest.Repetitive(n))
	plain, scratch := rank.New(words, n), slices.Clone(words)
	v := build(scratch, n)
	clear(scratch)
	t.Run("answers", func(t *testing.T) { compare(t, v, plain) })
	t.Run("saved", func(t *testing.T) {
		data := bittest.Saved(t, v)
		loaded, used, err := load(append(data, "more"...))
		if err != nil || used != len(data) || v.Size() < used-128 || v.Size() > used+128 {
			t.Fatalf("loaded %d of %d bytes, with size %d and error %v", used, len(data), v.Size(), err)
		}
		compare(t, loaded, plain)
		for _, bad := range [][]byte{nil, data[:len(data)-1], bittest.Saved(t, plain)} {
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

// SavedHash holds the saved form of some patchy and some repetitive bits to a hash.
func SavedHash[V Vector](t *testing.T, build func([]uint64, int) V, want string) {
	bits := slices.Concat(compressedtest.Patchy(100_000), compressedtest.Repetitive(100_001))
	bittest.CheckSavedHash(t, build(compressedtest.Words(bits), len(bits)), want)
}

func compare(t *testing.T, v, plain Vector) {
	if v.Len() != n || v.Ones() != plain.Ones() {
		t.Fatalf("%d ones in %d bits", v.Ones(), v.Len())
	}
	queries, got := make([]int, n+1), make([]int, n+1)
	for i := range n {
		queries[i+1] = i + 1
		if v.Get(i) != plain.Get(i) {
			t.Fatalf("Get(%d) is wrong", i)
		}
	}
	for name, m := range map[string]struct {
		one   func(Vector, int) int
		batch func(Vector, []int, []int)
	}{
		"Rank0":   {Vector.Rank0, Vector.Rank0Batch},
		"Rank1":   {Vector.Rank1, Vector.Rank1Batch},
		"Select0": {Vector.Select0, Vector.Select0Batch},
		"Select1": {Vector.Select1, Vector.Select1Batch},
	} {
		if allocations := testing.AllocsPerRun(1, func() { m.batch(v, got, queries); m.one(v, 1) }); allocations != 0 {
			t.Errorf("%s allocates", name)
		}
		for i := range queries {
			if want := m.one(plain, i); m.one(v, i) != want || got[i] != want {
				t.Fatalf("%s(%d) = %d, and %d in a batch; want %d", name, i, m.one(v, i), got[i], want)
			}
		}
	}
}

// Zero checks that each method of a zero vector answers as an empty one does, or says what is wrong.
func Zero(t *testing.T, v Vector) {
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
		if message := bittest.PanicMessage(func() { empty = isEmpty() }); !empty && !strings.Contains(message, "zero Vector") {
			t.Errorf("%s is not that of an empty vector, and its panic is %q", name, message)
		}
	}
}
