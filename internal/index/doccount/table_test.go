package doccount

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// collection has documents of unequal lengths, with runs of a letter that make long chains of nodes.
func collection(seed uint64) indextest.Collection {
	rng := rand.New(rand.NewPCG(seed, 1))
	texts := make([][]byte, 90)
	for doc := range texts {
		for range rng.IntN(1 << rng.IntN(10)) {
			letter := byte('a' + min(rng.IntN(4), rng.IntN(3)))
			texts[doc] = append(texts[doc], bytes.Repeat([]byte{letter}, 1+rng.IntN(1+rng.IntN(40)/39*200))...)
		}
	}
	return indextest.New(texts)
}

// largeNodes returns the intervals of all patterns with so many occurrences.
func largeNodes(c indextest.Collection, least int) (nodes []indextest.Interval) {
	var visit func(lo, hi, depth int)
	visit = func(lo, hi, depth int) {
		for end := lo; lo < hi; lo = end {
			for end < hi && c.Suffixes[end][depth] == c.Suffixes[lo][depth] {
				end++
			}
			if end-lo >= least {
				nodes = append(nodes, indextest.Interval{Lo: lo, Hi: end})
				visit(lo, end, depth+1)
			}
		}
	}
	visit(0, len(c.Suffixes), 0)
	return nodes
}

// count has the nodes of c counted, with samples at that step.
func count(t *testing.T, c indextest.Collection, step int, counted func([]sampled.NodeCount)) {
	t.Helper()
	in := sampled.Input{Docs: c.Docs, LCP: c.LCP, Documents: len(c.Texts), Counted: counted}
	if _, err := sampled.Build(t.Context(), in, classes(c, step), true, func(float64) {}); err != nil {
		t.Fatal(err)
	}
}

func classes(c indextest.Collection, step int) []sampled.Class {
	return sampled.Classes(len(c.Docs), len(c.Texts), 1, 4, step)
}

func build(t *testing.T, c indextest.Collection, step, size int) *Table {
	t.Helper()
	b := NewBuilder(len(c.Docs), len(c.Texts), sampled.LeastCounted(classes(c, step)), size)
	count(t, c, step, b.Add)
	table := b.Finish()
	return &table
}

func decode(r *codec.Reader) *Table {
	table := Decode(r)
	return &table
}

func TestFindAgreesWithACount(t *testing.T) {
	for seed := range uint64(4) {
		c := collection(seed)
		for _, step := range []int{1, 32, 400} {
			for _, size := range []int{60, 300, 1 << 20} {
				table := codectest.Reload(t, build(t, c, step, size), decode)
				if used := table.counts.Len() * (table.ends.Width() + table.rows.Width() + table.counts.Width()) / 8; used == 0 || used > size {
					t.Fatalf("the entries take %d bytes of %d", used, size)
				}
				if least := sampled.LeastCounted(classes(c, step)); size == 1<<20 && table.least != least {
					t.Errorf("with room for all, the least node has %d rows, not %d", table.least, least)
				}
				for _, node := range largeNodes(c, 400) {
					got, ok := table.Find(node.Lo, node.Hi)
					if want := len(c.Ranking(node)); ok != (node.Hi-node.Lo >= table.least) || ok && got != want {
						t.Fatalf("seed %d, step %d, size %d: Find(%v) = %d, %v; want %d", seed, step, size, node, got, ok, want)
					}
				}
			}
		}
	}
}

func TestALongRunTakesFewEntries(t *testing.T) {
	c := indextest.New([][]byte{slices.Repeat([]byte{'a'}, 5000)})
	if table := build(t, c, 8, 100); table.least != sampled.LeastCounted(classes(c, 8)) {
		t.Errorf("the least node has %d rows", table.least)
	}
}

func TestCheckerFindsAWrongCount(t *testing.T) {
	c := collection(1)
	check := func(table *Table) error {
		checker := table.NewChecker(sampled.LeastCounted(classes(c, 32)))
		count(t, c, 32, checker.Check)
		return checker.Err()
	}
	table := build(t, c, 32, 200)
	if err := check(table); err != nil {
		t.Fatal(err)
	}
	for wrong := range table.counts.Len() {
		counts, changed := make([]int, table.counts.Len()), *table
		for i := range counts {
			counts[i] = table.counts.Get(i)
		}
		counts[wrong]++
		if changed.counts = packed.Pack(counts); check(&changed) == nil {
			t.Errorf("entry %d is not checked", wrong)
		}
	}
	if table.least = 2; check(table) == nil {
		t.Error("a table may answer for nodes that are not checked")
	}
}

func TestADamagedTableIsSafeToAsk(t *testing.T) {
	c := collection(2)
	nodes := largeNodes(c, 400)
	codectest.Damage(t, build(t, c, 32, 1000), decode, func(table *Table) {
		for _, node := range nodes {
			table.Find(node.Lo, node.Hi)
		}
	})
}
