package wavematrix

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/kernel/kerneltest"
)

// opaque hides that a level is plain, so that queries take the path for compressed levels.
type opaque struct{ Level }

func TestQueriesEqualTheOracle(t *testing.T) {
	const n, width, window = 1100, 5, 40
	values := randomValues(rand.New(rand.NewPCG(1, 2)), n, width)
	check := func(t *testing.T, m *Matrix) {
		t.Helper()
		var seen [1 << width]int
		var positions, ranks []int
		for i, v := range values {
			sorted := slices.Sorted(slices.Values(values[i:min(i+window, n)]))
			k := i % len(sorted)
			if m.Access(i) != v || m.Rank(v, i) != seen[v] || m.Select(v, seen[v]) != i || m.Quantile(i, i+len(sorted), k) != sorted[k] {
				t.Fatalf("a query about position %d is wrong", i)
			}
			positions, ranks = append(positions, i), append(ranks, seen[v])
			seen[v]++
		}
		got := make([]uint32, n)
		m.AccessBatch(got, positions)
		if m.RankBatch(positions, values, positions); !slices.Equal(got, values) || !slices.Equal(positions, ranks) {
			t.Error("a batch is wrong")
		}
	}
	m := mustBuild(t, slices.Clone(values), width, width)
	for _, name := range []string{"Quantile", "Leaf"} {
		t.Run(name, func(t *testing.T) {
			kerneltest.EachVersion(t, name, func(t *testing.T) { check(t, m) })
		})
	}
	m.Levels[2] = opaque{m.Levels[2]}
	m.allPlain = linkPlain(m.Levels)
	t.Run("mixed levels", func(t *testing.T) { check(t, m) })
}
