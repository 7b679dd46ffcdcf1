package sampled

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/tally"
)

// A collection is sorted suffixes, on which everything is worked out by looking.
type collection struct {
	Input
	suffixes [][]byte
}

func commonPrefix(a, b []byte) []byte {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return a[:n]
}

func randomCollection(rng *rand.Rand) collection {
	c, letters := collection{Input: Input{Documents: 1 + rng.IntN(30)}}, 1+rng.IntN(4)
	var rows [][]byte // a suffix and then its document, which is not a letter
	for doc := range c.Documents {
		text := make([]byte, 2+rng.IntN(30))
		for i := range text {
			text[i] = byte('a' + rng.IntN(letters))
		}
		for at := range text {
			rows = append(rows, append(slices.Clone(text[at:]), byte(doc)))
		}
	}
	slices.SortFunc(rows, bytes.Compare)
	var before []byte
	for _, row := range rows {
		c.Docs, c.LCP = append(c.Docs, uint32(row[len(row)-1])), append(c.LCP, uint32(len(commonPrefix(before, row))))
		c.suffixes, before = append(c.suffixes, row), row
	}
	return c
}

type interval struct{ lo, hi int }

func intervalOf(n Node) interval { return interval{int(n.Lo), int(n.Hi)} }

func (c collection) startingWith(prefix []byte) interval {
	lo := slices.IndexFunc(c.suffixes, func(s []byte) bool { return bytes.HasPrefix(s, prefix) })
	hi := lo
	for hi < len(c.suffixes) && bytes.HasPrefix(c.suffixes[hi], prefix) {
		hi++
	}
	return interval{lo, hi}
}

func (c collection) ranking(rows interval) []tally.Key {
	var keys []tally.Key
	counts := map[uint32]uint32{}
	for _, doc := range c.Docs[rows.lo:rows.hi] {
		counts[doc]++
	}
	for doc, count := range counts {
		keys = append(keys, tally.MakeKey(doc, count))
	}
	slices.Sort(keys)
	slices.Reverse(keys)
	return keys
}

func eachTree(t *testing.T, closed bool, check func(collection, *Tree)) {
	for seed := range 30 {
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		c, step, spare := randomCollection(rng), 1+rng.IntN(5), rng.IntN(3)
		var classes []Class
		for k := 1; k*step < len(c.Docs); k *= 2 + seed%3 {
			classes = append(classes, Class{K: k, Stored: k + spare, Step: k * step})
		}
		tree, err := Build(t.Context(), c.Input, classes, closed, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		check(c, tree)
	}
}

// The paper's τ_k holds the lowest common ancestor of every two sampled leaves, and nothing else.
func TestNodesAreTheAncestorsOfSampledLeaves(t *testing.T) {
	eachTree(t, false, func(c collection, tree *Tree) {
		for i, class := range tree.Classes {
			labels := map[string]bool{}
			for a := 0; a < len(c.suffixes); a += class.Step {
				for b := 0; b < a; b += class.Step {
					labels[string(commonPrefix(c.suffixes[a], c.suffixes[b]))] = true
				}
			}
			want, got, nodes := map[interval]bool{}, map[interval]bool{}, 0
			for label := range labels {
				want[c.startingWith([]byte(label))] = true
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
	eachTree(t, false, func(_ collection, tree *Tree) {
		for id, node := range tree.Nodes {
			want := slices.IndexFunc(tree.Nodes, func(n Node) bool { return n != node && n.Lo <= node.Lo && node.Hi <= n.Hi })
			if int(node.Parent) != want || want != NoNode && want < id {
				t.Fatalf("node %d is %+v, and its parent is %d", id, node, want)
			}
		}
	})
}

func TestListsAreTheMostFrequentDocuments(t *testing.T) {
	eachTree(t, false, func(c collection, tree *Tree) {
		for id, node := range tree.Nodes {
			all := c.ranking(intervalOf(node))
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
	eachTree(t, true, func(c collection, tree *Tree) {
		for id, node := range tree.Nodes {
			inside, label := c.ranking(intervalOf(node)), commonPrefix(c.suffixes[node.Lo], c.suffixes[node.Hi-1])
			for i, class := range tree.Classes[:node.Class+1] {
				want := slices.Clone(inside[:min(len(inside), class.Stored)])
				added -= len(want)
				first, last := Samples(int(node.Lo), int(node.Hi), class.Step)
				for length := range label {
					rows := c.startingWith(label[:length])
					if f, l := Samples(rows.lo, rows.hi, class.Step); f != first || l != last {
						continue
					}
					winners := c.ranking(rows)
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
