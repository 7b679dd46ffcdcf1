package dense

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

var examples = sync.OnceValue(func() []bittest.Example {
	return bittest.Examples(0, 64, 128, 300, 1<<tinyShift, 1500, 1<<layout.DenseSuperblockShift, 150_016)
})

// withGuardPages moves every array of v against an unreadable page, so that a read past it faults.
func withGuardPages(t *testing.T, v *Vector, edge kerneltest.Edge) *Vector {
	t.Helper()
	supers, ones, zeros, counts := v.arrays()
	v.Words = first(kerneltest.ReadOnly(t, unsafe.Slice((*uint64)(v.Words), len(counts)), edge))
	v.setArrays(kerneltest.ReadOnly(t, supers, edge), kerneltest.ReadOnly(t, ones, edge), kerneltest.ReadOnly(t, zeros, edge), kerneltest.ReadOnly(t, counts, edge))
	return v
}

func build(e bittest.Example) *Vector {
	v := new(Vector)
	v.Init(slices.Clone(e.Words), e.Len())
	return v
}

// eachSelect runs f on every version of every kernel. A single select is asked twice, to make a pair.
func eachSelect(t *testing.T, f func(t *testing.T, bit int, pair func(*layout.Dense, int) (int, int))) {
	t.Helper()
	twice := func(single func(*layout.Dense, int) int) func(*layout.Dense, int) (int, int) {
		return func(d *layout.Dense, k int) (int, int) { return single(d, k), single(d, k+1) }
	}
	for _, each := range []struct {
		kernel string
		bit    int
		pair   func(*layout.Dense, int) (int, int)
	}{
		{"DenseSelect0", 0, twice(kernel.DirectDenseSelect0)},
		{"DenseSelect1", 1, twice(kernel.DirectDenseSelect1)},
		{"DenseSelect0Pair", 0, kernel.DirectDenseSelect0Pair},
		{"DenseSelect1Pair", 1, kernel.DirectDenseSelect1Pair},
	} {
		t.Run(each.kernel, func(t *testing.T) {
			kerneltest.EachVersion(t, each.kernel, func(t *testing.T) { f(t, each.bit, each.pair) })
		})
	}
}

func TestSelectsEqualTheOracle(t *testing.T) {
	var vectors []*Vector
	for i, e := range examples() {
		vectors = append(vectors, withGuardPages(t, build(e), kerneltest.Edges[i%2]))
	}
	eachSelect(t, func(t *testing.T, bit int, pair func(*layout.Dense, int) (int, int)) {
		for i, e := range examples() {
			for _, k := range e.Ks(bit) {
				if this, next := pair(&vectors[i].Dense, k); this != e.Select(bit, k) || next != e.Select(bit, k+1) {
					t.Fatalf("%d bits, %s: the answers for %d are %d and %d, want %d and %d", e.Len(), e.Shape, k, this, next, e.Select(bit, k), e.Select(bit, k+1))
				}
			}
		}
	})
}

func TestDamagedVectorsStayInBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	var vectors []*Vector
	for _, e := range examples() {
		v, every := build(e), 1+rng.IntN(8)
		supers, ones, zeros, counts := v.arrays()
		bittest.Damage(rng, unsafe.Slice((*uint64)(v.Words), len(counts)), every)
		bittest.Damage(rng, supers, every)
		bittest.Damage(rng, ones, every)
		bittest.Damage(rng, zeros, every)
		bittest.Damage(rng, counts, every)
		vectors = append(vectors, withGuardPages(t, v, kerneltest.Edges[rng.IntN(2)]))
	}
	eachSelect(t, func(t *testing.T, _ int, pair func(*layout.Dense, int) (int, int)) {
		for _, v := range vectors {
			for range 200 {
				k := rng.IntN(v.Len + 1)
				if this, next := pair(&v.Dense, k); min(this, next) < -1 || max(this, next) >= v.Len {
					t.Fatalf("%d bits: the answers for %d are %d and %d", v.Len, k, this, next)
				}
			}
		}
	})
}
