package bitvec

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

type example struct {
	shape  string
	words  []uint64
	n      int
	oracle *bittest.Oracle
}

// examples end around every word, block, window and superblock boundary.
var examples = sync.OnceValue(func() (all []example) {
	rng := rand.New(rand.NewPCG(1, 2))
	add := func(shape bittest.Shape, n int) {
		words := shape.Words(n)
		all = append(all, example{shape.Name, words, n, bittest.NewOracle(words, n)})
	}
	boundaries := []int{layout.Window * layout.BlockBits, 1 << layout.SuperblockShift}
	for n := 0; n <= 2*layout.BlockBits+64; n += 64 {
		boundaries = append(boundaries, n)
	}
	for _, shape := range bittest.Shapes {
		for _, boundary := range boundaries {
			for n := max(boundary-1, 0); n <= boundary+1; n++ {
				if !testing.Short() || rng.IntN(12) == 0 {
					add(shape, n)
				}
			}
		}
		if !testing.Short() || shape.Name == "long runs" {
			add(shape, 220_000)
		}
	}
	return all
})

// withGuardPages moves every array of v against an unreadable page, so that a read past it faults.
func withGuardPages(t *testing.T, v *Vector, edge kerneltest.Edge) *Vector {
	t.Helper()
	b := &v.Bits
	b.Words, b.Counts, b.SuperblockCounts = kerneltest.ReadOnly(t, b.Words, edge), kerneltest.ReadOnly(t, b.Counts, edge), kerneltest.ReadOnly(t, b.SuperblockCounts, edge)
	v.ones.Blocks, v.zeros.Blocks = kerneltest.ReadOnly(t, v.ones.Blocks, edge), kerneltest.ReadOnly(t, v.zeros.Blocks, edge)
	return v
}

// A query is one of the kernels, wrapped so that it answers a slice of arguments.
type query struct {
	kernel string
	bit    int
	rank   bool
	answer func(v *Vector, dst, queries []int)
}

func oneByOne(answer func(*Vector, int) int) func(*Vector, []int, []int) {
	return func(v *Vector, dst, queries []int) {
		for j, q := range queries {
			dst[j] = answer(v, q)
		}
	}
}

var queries = []query{
	{"Rank1", 1, true, oneByOne((*Vector).Rank1)},
	{"Rank1Batch", 1, true, func(v *Vector, dst, positions []int) { v.Rank1Batch(dst, positions) }},
	{"Rank0Batch", 0, true, func(v *Vector, dst, positions []int) { v.Rank0Batch(dst, positions) }},
	{"Select1", 1, false, oneByOne((*Vector).Select1)},
	{"Select0", 0, false, oneByOne((*Vector).Select0)},
	{"Select1Batch", 1, false, (*Vector).Select1Batch},
	{"Select0Batch", 0, false, (*Vector).Select0Batch},
}

// arguments returns every valid argument, or a sample with -short. For select it adds some invalid ones.
func (q query) arguments(e example) (all []int) {
	last, step := e.n, 1
	if !q.rank {
		last = len(e.oracle.Positions[q.bit]) - 1
		all = []int{-1, last + 1, last + 2, math.MaxInt, math.MinInt}
	}
	if testing.Short() {
		step += last / 300
	}
	for a := last; a >= 0; a -= step {
		all = append(all, a)
	}
	return all
}

func (q query) check(t *testing.T, e example, got, arguments []int) {
	t.Helper()
	for j, a := range arguments {
		want := e.oracle.Select(q.bit, a)
		if q.rank {
			want = e.oracle.Ranks[q.bit][a]
		}
		if got[j] != want {
			t.Fatalf("%d bits, %s: the answer for %d is %d, want %d", e.n, e.shape, a, got[j], want)
		}
	}
}

func eachQuery(t *testing.T, f func(*testing.T, query)) {
	t.Helper()
	for _, q := range queries {
		t.Run(q.kernel, func(t *testing.T) {
			kerneltest.EachVersion(t, q.kernel, func(t *testing.T) { f(t, q) })
		})
	}
}

func TestQueriesEqualTheOracle(t *testing.T) {
	all, vectors := examples(), [][]*Vector{}
	for i, e := range all {
		plain, sampled := New(e.words, e.n), New(e.words, e.n)
		sampled.SampleForSelect()
		vectors = append(vectors, []*Vector{withGuardPages(t, sampled, kerneltest.Edges[i%2]), withGuardPages(t, plain, kerneltest.Edges[1-i%2])})
	}
	eachQuery(t, func(t *testing.T, q query) {
		for i, e := range all {
			arguments := q.arguments(e)
			got := make([]int, len(arguments))
			for _, v := range vectors[i] {
				clear(got)
				q.answer(v, got, arguments)
				q.check(t, e, got, arguments)
			}
		}
	})
}

func TestBatchesOfEveryLengthWorkInPlace(t *testing.T) { checkBatches(t) }

func TestSettingsChangeNoAnswer(t *testing.T) { kerneltest.EachExtreme(t, checkBatches) }

// A vectorised kernel loads eight positions at once, and must still stop at the right one.
func TestRankBatchesStopAtAPositionOutOfRange(t *testing.T) {
	e := examples()[len(examples())-1]
	v := withGuardPages(t, New(e.words, e.n), kerneltest.End)
	kerneltest.EachVersion(t, "Rank1Batch", func(t *testing.T) {
		for _, bad := range []int{-1, e.n + 1, math.MaxInt, math.MinInt} {
			for at := range 20 {
				positions, dst := make([]int, 20), slices.Repeat([]int{-1}, 20)
				positions[at] = bad
				if done := v.Rank1Batch(dst, positions); done != at || slices.Index(dst, -1) != at || slices.Contains(dst[at:], 0) {
					t.Fatalf("%d at place %d: %d are done, and dst is %v", bad, at, done, dst)
				}
			}
		}
	})
}

func checkBatches(t *testing.T) {
	e := examples()[len(examples())-1]
	v := New(e.words, e.n)
	v.SampleForSelect()
	eachQuery(t, func(t *testing.T, q query) {
		rng, valid := rand.New(rand.NewPCG(3, 4)), q.arguments(e)
		start, end := kerneltest.Writable(t, make([]int, 2*queriesPerCall), kerneltest.Start), kerneltest.Writable(t, make([]int, 2*queriesPerCall), kerneltest.End)
		for _, n := range []int{0, 1, 2, 7, 8, 9, 63, 64, 65, 127, 128, 129, 257, queriesPerCall, queriesPerCall + 1} {
			arguments := make([]int, n)
			for j := range arguments {
				arguments[j] = valid[rng.IntN(len(valid))]
			}
			for _, both := range [][]int{start[:n], end[len(end)-n:]} {
				copy(both, arguments)
				q.answer(v, both, both)
				q.check(t, e, both, arguments)
			}
		}
	})
}

func TestEveryVersionCountsAlike(t *testing.T) {
	kerneltest.EachVersion(t, "CountBlocks", func(t *testing.T) {
		for i, e := range examples() {
			// A word before the start takes the blocks off their cache lines.
			words := kerneltest.ReadOnly(t, append(make([]uint64, i%3), e.words...), kerneltest.Edges[i%2])[i%3:]
			b := &New(words, e.n).Bits
			ranks := e.oracle.Ranks[1]
			for j, count := range b.Counts {
				want := ranks[min(j*layout.BlockBits, e.n)]
				if count != uint16(want) || j <= b.WholeBlocks && b.OnesBefore(j) != want {
					t.Fatalf("%d bits, %s: block %d has count %d, want %d", e.n, e.shape, j, count, want)
				}
			}
		}
	})
}

func TestEveryVersionSamplesAlike(t *testing.T) {
	kerneltest.EachVersion(t, "FindBlocks", func(t *testing.T) {
		for i, e := range examples() {
			v := withGuardPages(t, New(e.words, e.n), kerneltest.Edges[i%2])
			v.SampleForSelect()
			for bit, s := range []layout.Samples{v.zeros, v.ones} {
				last := uint64(0)
				for k, at := range e.oracle.Positions[bit] {
					j, _ := bits.Mul64(uint64(k), s.Scale)
					if j > last && int(s.Blocks[j]) != at/layout.BlockBits {
						t.Fatalf("%d bits, %s: sample %d of bit %d is block %d, want %d", e.n, e.shape, j, bit, s.Blocks[j], at/layout.BlockBits)
					}
					last = j
				}
			}
		}
	})
}

func TestSamplesAreCloseOnEvenBits(t *testing.T) {
	for _, e := range examples() {
		if e.shape != "random" && e.shape != "sparse" && e.shape != "dense" {
			continue
		}
		v := New(e.words, e.n)
		v.SampleForSelect()
		for _, blocks := range [][]uint32{v.ones.Blocks, v.zeros.Blocks} {
			for j := 1; j < len(blocks) && len(blocks) > 2; j++ {
				if gap := blocks[j] - blocks[j-1]; gap >= layout.Window {
					t.Errorf("%d bits, %s: %d blocks between two samples", e.n, e.shape, gap)
				}
			}
		}
	}
}

// damaged builds the example, and then overwrites parts of every array.
func damaged(t *testing.T, rng *rand.Rand, e example) *Vector {
	t.Helper()
	v := New(slices.Clone(e.words), e.n)
	v.SampleForSelect()
	every := 1 + rng.IntN(8)
	bittest.Damage(rng, v.Bits.Words, every)
	bittest.Damage(rng, v.Bits.Counts, every)
	bittest.Damage(rng, v.Bits.SuperblockCounts, every)
	bittest.Damage(rng, v.ones.Blocks, every)
	bittest.Damage(rng, v.zeros.Blocks, every)
	v.Bits.Ones = rng.IntN(e.n + 1)
	v.ones.Scale, v.zeros.Scale = scale(v.Ones(), len(v.ones.Blocks)-1), scale(v.Zeros(), len(v.zeros.Blocks)-1)
	return withGuardPages(t, v, kerneltest.Edges[rng.IntN(2)])
}

func TestDamagedVectorsStayInBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	var vectors []*Vector
	for _, e := range examples() {
		vectors = append(vectors, damaged(t, rng, e))
	}
	eachQuery(t, func(t *testing.T, q query) {
		arguments, got := make([]int, 200), make([]int, 200)
		for _, v := range vectors {
			for j := range arguments {
				arguments[j] = rng.IntN(v.Len() + 1)
			}
			q.answer(v, got, arguments)
			for j, answer := range got {
				if !q.rank && (answer < -1 || answer >= v.Len()) || q.kernel == "Rank1" && (answer < 0 || answer > arguments[j]) {
					t.Fatalf("%d bits: the answer for %d is %d", v.Len(), arguments[j], answer)
				}
			}
			if q.kernel == "Rank1" { // a read outside the arrays would fault
				for _, i := range []int{-1, v.Len() + layout.BlockBits, math.MaxInt, math.MinInt} {
					kernel.Rank1(&v.Bits, i)
				}
			}
		}
	})
}
