package sampled

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/tally"
)

func intervalOf(n Node) indextest.Interval { return indextest.Interval{Lo: int(n.Lo), Hi: int(n.Hi)} }

func eachTree(t *testing.T, closed bool, check func(indextest.Collection, *Tree)) {
	for seed := range 30 {
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		c, step, spare := indextest.Random(rng), 1+rng.IntN(5), rng.IntN(3)
		var classes []Class
		for k := 1; k*step < len(c.Docs); k *= 2 + seed%3 {
			classes = append(classes, Class{K: k, Stored: k + spare, Step: k * step})
		}
		tree, err := Build(t.Context(), Input{Docs: c.Docs, LCP: c.LCP, Documents: len(c.Texts)}, classes, closed, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		check(c, tree)
	}
}

// The paper's τ_k holds the lowest common ancestor of every two sampled leaves, and nothing else.
func TestNodesAreTheAncestorsOfSampledLeaves(t *testing.T) {
	eachTree(t, false, func(c indextest.Collection, tree *Tree) {
		for i, class := range tree.Classes {
			labels := map[string]bool{}
			for a := 0; a < len(c.Suffixes); a += class.Step {
				for b := 0; b < a; b += class.Step {
					labels[string(indextest.CommonPrefix(c.Suffixes[a], c.Suffixes[b]))] = true
				}
			}
			want, got, nodes := map[indextest.Interval]bool{}, map[indextest.Interval]bool{}, 0
			for label := range labels {
				want[c.StartingWith([]byte(label))] = true
			}
			for _, node := range tree.Nodes {
				if int(node.Class) >= i {
					got[intervalOf(node)] = true
					nodes++
				}
			}
			if !maps.Equal(got, want) || nodes != len(want) {
				t.Fatalf("%+v has %d nodes: %v, want %v", class, nodes, got, want)
			}
		}
	})
}

func TestParentIsTheNextNodeThatHoldsAChild(t *testing.T) {
	eachTree(t, false, func(_ indextest.Collection, tree *Tree) {
		for id, node := range tree.Nodes {
			want := slices.IndexFunc(tree.Nodes, func(n Node) bool { return n != node && n.Lo <= node.Lo && node.Hi <= n.Hi })
			if int(node.Parent) != want || want != NoNode && want < id {
				t.Fatalf("node %d is %+v, and its parent is %d", id, node, want)
			}
		}
	})
}

func TestListsAreTheMostFrequentDocuments(t *testing.T) {
	eachTree(t, false, func(c indextest.Collection, tree *Tree) {
		for id, node := range tree.Nodes {
			all := c.Ranking(intervalOf(node))
			for i, class := range tree.Classes[:node.Class+1] {
				if got, want := tree.AppendList(nil, int32(id), i), all[:min(len(all), class.Stored)]; !slices.Equal(got, want) {
					t.Fatalf("%+v in %+v lists %x, want %x", node, class, got, want)
				}
			}
		}
	})
}

func TestClosedListsHoldTheWinnersOfEveryPatternTheyServe(t *testing.T) {
	added := 0
	eachTree(t, true, func(c indextest.Collection, tree *Tree) {
		for id, node := range tree.Nodes {
			inside, label := c.Ranking(intervalOf(node)), indextest.CommonPrefix(c.Suffixes[node.Lo], c.Suffixes[node.Hi-1])
			for i, class := range tree.Classes[:node.Class+1] {
				want := slices.Clone(inside[:min(len(inside), class.Stored)])
				added -= len(want)
				first, last := Samples(int(node.Lo), int(node.Hi), class.Step)
				for length := range label {
					rows := c.StartingWith(label[:length])
					if f, l := Samples(rows.Lo, rows.Hi, class.Step); f != first || l != last {
						continue
					}
					winners := c.Ranking(rows)
					for _, winner := range winners[:min(len(winners), class.K)] {
						at := slices.IndexFunc(inside, func(key tally.Key) bool { return key.Doc() == winner.Doc() })
						if at >= 0 && !slices.Contains(want, inside[at]) {
							want = append(want, inside[at])
						}
					}
				}
				added += len(want)
				got := tree.AppendList(nil, int32(id), i)
				if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
					t.Fatalf("%+v in %+v lists %x, want %x", node, class, got, want)
				}
			}
		}
	})
	if added == 0 {
		t.Error("no list needed closing")
	}
}
