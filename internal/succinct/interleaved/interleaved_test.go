package interleaved

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
)

var examples = sync.OnceValue(func() []bittest.Example {
	return bittest.Examples(0, layout.LineMiddle, layout.LineBits, 4*layout.LineBits, superblockLines*layout.LineBits, 200_000)
})

func (v *Vector) words() []uint64 {
	return unsafe.Slice(&v.Lines[0][0], len(v.Lines)*layout.BlockWords)
}

// build indexes an example, lets change alter it, and moves every array against an unreadable page.
func build(t *testing.T, e bittest.Example, edge kerneltest.Edge, change func(*Vector)) *Vector {
	t.Helper()
	v := new(Vector)
	v.Init(kerneltest.ReadOnly(t, e.Words, kerneltest.End), e.Len())
	change(v)
	v.Lines, v.Bases = asLines(kerneltest.ReadOnly(t, v.words(), edge)), kerneltest.ReadOnly(t, v.Bases, edge)
	v.Samples = [2][]uint32{kerneltest.ReadOnly(t, v.Samples[0], edge), kerneltest.ReadOnly(t, v.Samples[1], edge)}
	return v
}

// A query is one of the kernels, wrapped so that it replaces each argument by its answer.
type query struct {
	kernel string
	bit    int
	rank   bool
	answer func(v *Vector, both []int)
}

var queries = []query{
	{"InterleavedRank1", 1, true, func(v *Vector, both []int) {
		for j, i := range both {
			both[j] = kernel.InterleavedRank1(&v.Interleaved, i)
		}
	}},
	{"InterleavedRank1Batch", 1, true, func(v *Vector, both []int) { v.RankBatch(bitword.One, both, both) }},
	{"InterleavedRank0Batch", 0, true, func(v *Vector, both []int) { v.RankBatch(bitword.Zero, both, both) }},
	{"InterleavedSelect1", 1, false, func(v *Vector, both []int) { v.SelectBatch(bitword.One, both, both) }},
	{"InterleavedSelect0", 0, false, func(v *Vector, both []int) { v.SelectBatch(bitword.Zero, both, both) }},
}

// eachAnswer runs every version of every kernel on each example, as change leaves it, and passes on each answer.
func eachAnswer(t *testing.T, change func(*Vector), check func(t *testing.T, q query, e bittest.Example, argument, got int)) {
	t.Helper()
	var vectors []*Vector
	for i, e := range examples() {
		vectors = append(vectors, build(t, e, kerneltest.Edges[i%2], change))
	}
	for _, q := range queries {
		t.Run(q.kernel, func(t *testing.T) {
			kerneltest.EachVersion(t, q.kernel, func(t *testing.T) {
				for i, e := range examples() {
					arguments := e.Ks(q.bit)
					if q.rank {
						arguments = bittest.Below(e.Len() + 1)
					}
					got := slices.Clone(arguments)
					q.answer(vectors[i], got)
					for j, a := range arguments {
						check(t, q, e, a, got[j])
					}
				}
			})
		})
	}
}

func TestQueriesEqualTheOracle(t *testing.T) {
	eachAnswer(t, func(*Vector) {}, func(t *testing.T, q query, e bittest.Example, a, got int) {
		want := e.Select(q.bit, a)
		if q.rank {
			want = e.Ranks[q.bit][a]
		}
		if got != want {
			t.Fatalf("%d bits, %s: the answer for %d is %d, want %d", e.Len(), e.Shape, a, got, want)
		}
	})
}

func TestDamagedVectorsStayInBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	eachAnswer(t, func(v *Vector) {
		every := 1 + rng.IntN(8)
		bittest.Damage(rng, v.words(), every)
		bittest.Damage(rng, v.Bases, every)
		bittest.Damage(rng, v.Samples[0], every)
		bittest.Damage(rng, v.Samples[1], every)
	}, func(t *testing.T, q query, e bittest.Example, a, got int) {
		if !q.rank && (got < -1 || got >= e.Len()) {
			t.Fatalf("%d bits: the answer for %d is %d", e.Len(), a, got)
		}
	})
}

func TestRankBatchesStopAtAPositionOutOfRange(t *testing.T) {
	e := examples()[len(examples())-1]
	v := build(t, e, kerneltest.End, func(*Vector) {})
	kerneltest.EachVersion(t, "InterleavedRank1Batch", func(t *testing.T) {
		for _, bad := range []int{-1, e.Len() + 1, math.MaxInt, math.MinInt} {
			for _, at := range []int{0, 1, 23, 24, 25, 63, 64, 69} {
				positions := make([]int, 70)
				positions[at] = bad
				dst := kerneltest.Writable(t, slices.Repeat([]int{-1}, 70), kerneltest.End)
				done := v.RankBatch(bitword.One, dst, kerneltest.ReadOnly(t, positions, kerneltest.Edges[at%2]))
				if done != at || slices.Index(dst, -1) != at || slices.Contains(dst[at:], 0) {
					t.Fatalf("%d at place %d: %d are done, and dst is %v", bad, at, done, dst)
				}
			}
		}
	})
}
