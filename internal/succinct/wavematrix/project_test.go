package wavematrix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
	"github.com/wavetop/wavetop/internal/succinct/bittest"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// randomNodes returns intervals whose ends often coincide, with each other and with the level's.
func randomNodes(rng *rand.Rand, count, n int) []layout.Flanked {
	nodes := make([]layout.Flanked, count)
	for i := range nodes {
		var ends [4]int
		near := rng.IntN(n + 1)
		for e := range ends {
			ends[e] = [...]int{0, n, near, min(near+rng.IntN(4), n), min(near+rng.IntN(4), n), rng.IntN(n + 1)}[rng.IntN(6)]
		}
		slices.Sort(ends[:])
		nodes[i] = layout.Flanked{Lo: ends[0], InnerLo: ends[1], InnerHi: ends[2], Hi: ends[3], Prefix: i}
	}
	return nodes
}

// A projector runs one of the two projection kernels, on slices that touch an unreadable page.
// Both take flanked nodes here, so that they share the tests.
type projector struct {
	kernel  string
	project func(t *testing.T, l Level, nodes []layout.Flanked, minLen int, edge kerneltest.Edge) []layout.Flanked
}

var projectors = []projector{
	{"Project", func(t *testing.T, l Level, nodes []layout.Flanked, minLen int, edge kerneltest.Edge) (children []layout.Flanked) {
		t.Helper()
		var src []layout.Span
		for _, s := range nodes {
			src = append(src, layout.Span{Lo: s.Lo, Hi: s.Hi, Prefix: s.Prefix})
		}
		dst := kerneltest.Writable(t, make([]layout.Span, 2*len(src)), edge)
		for _, s := range dst[:l.Project(dst, kerneltest.ReadOnly(t, src, edge), minLen)] {
			children = append(children, layout.Flanked{Lo: s.Lo, InnerLo: s.Lo, InnerHi: s.Lo, Hi: s.Hi, Prefix: s.Prefix})
		}
		return children
	}},
	{"ProjectFlanked", func(t *testing.T, l Level, nodes []layout.Flanked, minLen int, edge kerneltest.Edge) []layout.Flanked {
		t.Helper()
		dst := kerneltest.Writable(t, make([]layout.Flanked, 2*len(nodes)), edge)
		return dst[:l.ProjectFlanked(dst, kerneltest.ReadOnly(t, nodes, edge), minLen)]
	}},
}

func eachProjector(t *testing.T, f func(*testing.T, projector)) {
	t.Helper()
	for _, p := range projectors {
		t.Run(p.kernel, func(t *testing.T) {
			kerneltest.EachVersion(t, p.kernel, func(t *testing.T) { f(t, p) })
		})
	}
}

// naive returns the children that the kernel should, by the oracle's ranks.
func (p projector) naive(o *bittest.Oracle, nodes []layout.Flanked, minLen int) (children []layout.Flanked) {
	for _, s := range nodes {
		if p.kernel == "Project" {
			s.InnerLo, s.InnerHi = s.Lo, s.Lo
		}
		for bit := range 2 {
			below := func(i int) int { return bit*len(o.Positions[0]) + o.Ranks[bit][i] }
			c := layout.Flanked{Lo: below(s.Lo), InnerLo: below(s.InnerLo), InnerHi: below(s.InnerHi), Hi: below(s.Hi), Prefix: 2*s.Prefix + bit}
			if c.Hi-c.Lo >= minLen && (c.Lo < c.InnerLo || c.InnerHi < c.Hi) {
				children = append(children, c)
			}
		}
	}
	return children
}

func withGuardPages(t *testing.T, v *bitvec.Vector, edge kerneltest.Edge) *plain {
	t.Helper()
	b := &v.Bits
	b.Words, b.Counts, b.SuperblockCounts = kerneltest.ReadOnly(t, b.Words, edge), kerneltest.ReadOnly(t, b.Counts, edge), kerneltest.ReadOnly(t, b.SuperblockCounts, edge)
	return newPlain(v)
}

var (
	levelLens  = []int{0, 1, 511, 512, 513, 2000, 70_000}
	nodeCounts = []int{0, 1, 2, 7, 40, nodesPerCall, 2*nodesPerCall + 1}
)

func TestProjectionEqualsTheOracle(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var levels []Level
	var oracles []*bittest.Oracle
	for _, shape := range bittest.Shapes {
		for i, n := range levelLens {
			if testing.Short() && shape.Name != "random" {
				continue
			}
			words := shape.Words(n)
			levels = append(levels, withGuardPages(t, bitvec.New(words, n), kerneltest.Edges[i%2]))
			oracles = append(oracles, bittest.NewOracle(words, n))
		}
	}
	linkPlain(levels) // a prefetch may go anywhere, so levels of unlike lengths will do
	eachProjector(t, func(t *testing.T, p projector) {
		for i, l := range levels {
			for _, count := range nodeCounts {
				nodes, minLen := randomNodes(rng, count, l.Len()), []int{1, 1, 1, 2, 100, math.MaxInt}[rng.IntN(6)]
				got, want := p.project(t, l, nodes, minLen, kerneltest.Edges[rng.IntN(2)]), p.naive(oracles[i], nodes, minLen)
				if !slices.Equal(got, want) {
					t.Fatalf("level %d, minLen %d, nodes %v:\ngot  %v\nwant %v", i, minLen, nodes, got, want)
				}
			}
		}
	})
}

func TestDamagedPlainLevelsKeepNodesInOrder(t *testing.T) {
	eachProjector(t, func(t *testing.T, p projector) {
		rng := rand.New(rand.NewPCG(3, 4))
		for round, n := range slices.Repeat(levelLens, 4) {
			words := make([]uint64, (n+63)/64)
			bittest.Damage(rng, words, 1)
			v := bitvec.New(words, n)
			bittest.Damage(rng, v.Bits.Counts, 3)
			bittest.Damage(rng, v.Bits.SuperblockCounts, 3)
			v.Bits.Ones = rng.IntN(n + 1)
			nodes := append(randomNodes(rng, 100, n), layout.Flanked{Lo: -1, InnerLo: math.MinInt, InnerHi: math.MaxInt, Hi: n + 512, Prefix: 100})
			left := make([]int, len(nodes))
			for i, s := range nodes {
				left[i] = s.Hi - s.Lo
			}
			for _, c := range p.project(t, withGuardPages(t, v, kerneltest.Edges[round%2]), nodes, 1, kerneltest.End) {
				if !slices.IsSorted([]int{0, c.Lo, c.InnerLo, c.InnerHi, c.Hi, n}) {
					t.Fatalf("%d bits: a child is %v", n, c)
				}
				// Otherwise a descent could multiply its nodes without bound.
				if left[c.Prefix/2] -= c.Hi - c.Lo; left[c.Prefix/2] < 0 {
					t.Fatalf("%d bits: the children of %v are longer than it", n, nodes[c.Prefix/2])
				}
			}
		}
	})
}
