package ssgst

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/indextest"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/codec/codectest"
)

type treeCase struct {
	kind    Kind
	packing Packing
	closed  bool
}

// eachCase runs a subtest for every way to store a tree.
func eachCase(t *testing.T, test func(*testing.T, treeCase)) {
	cases := []treeCase{{kind: Direct}, {kind: Direct, closed: true}}
	for _, kind := range []Kind{Ptrs, LOUDS, Light, XLight} {
		for lists := range Lists(len(listFormats)) {
			cases = append(cases, treeCase{kind: kind, packing: Packing{lists, lists == HuffmanLists}})
		}
	}
	for _, c := range cases {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) { test(t, c) })
	}
}

func (tc treeCase) decode(r *codec.Reader) Tree { return Decode(r, tc.kind) }

func (tc treeCase) build(t *testing.T, c indextest.Collection, step int) (*sampled.Tree, Tree) {
	t.Helper()
	in := sampled.Input{Docs: c.Docs, LCP: c.LCP, Documents: len(c.Texts)}
	nodes, err := sampled.Build(t.Context(), in, sampled.Classes(len(c.Docs), len(c.Texts), 1, 2, step), tc.closed, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	tree, err := Build(t.Context(), tc.kind, nodes, tc.packing)
	if err != nil {
		t.Fatal(err)
	}
	return nodes, codectest.Reload(t, tree, tc.decode)
}

// wantLocus returns the lowest common ancestor of the samples in rows, if they are two or more.
func wantLocus(c indextest.Collection, rows indextest.Interval, step int) (indextest.Interval, bool) {
	var samples [][]byte
	for row := rows.Lo; row < rows.Hi; row++ {
		if row%step == 0 {
			samples = append(samples, c.Suffixes[row])
		}
	}
	if len(samples) < 2 {
		return indextest.Interval{}, false
	}
	return c.StartingWith(indextest.CommonPrefix(samples[0], samples[len(samples)-1])), true
}

func TestFindGivesTheLocusOfEveryPatternWithItsBestDocuments(t *testing.T) {
	eachCase(t, func(t *testing.T, tc treeCase) {
		for seed := range 6 {
			c := indextest.Random(rand.New(rand.NewPCG(uint64(seed), 1)))
			nodes, tree := tc.build(t, c, 1+seed%3)
			if err := tree.Verify(nodes); err != nil {
				t.Fatal(err)
			}
			for _, rows := range c.Intervals() {
				for _, class := range tree.Classes() {
					checkLocus(t, c, tree, tc.kind != XLight, rows, class)
				}
			}
		}
	})
}

func checkLocus(t *testing.T, c indextest.Collection, tree Tree, frequencies bool, rows indextest.Interval, class sampled.Class) {
	t.Helper()
	var got Locus
	want, exists := wantLocus(c, rows, class.Step)
	if found := tree.Find(&got, rows.Lo, rows.Hi, class.K); found != exists || found && (got.Lo != want.Lo || got.Hi != want.Hi) {
		t.Fatalf("the locus of %v in %+v is %+v (found: %v), want %v", rows, class, got, found, want)
	}
	if !exists {
		return
	}
	best := c.Ranking(want)
	best = best[:min(len(best), class.K)]
	for i := 0; !frequencies && i < len(best); i++ {
		best[i] = tally.MakeKey(best[i].Doc(), 0)
	}
	if !slices.Equal(got.List[:got.Ranked], best) {
		t.Fatalf("%v in %+v lists %x, want %x", want, class, got.List[:got.Ranked], best)
	}
}

func TestADamagedTreeFailsVerifyOrStillAnswersRight(t *testing.T) {
	c := indextest.Random(rand.New(rand.NewPCG(2, 2)))
	intervals := c.Intervals()
	eachCase(t, func(t *testing.T, tc treeCase) {
		nodes, tree := tc.build(t, c, 4)
		intact, refused := codectest.Bytes(t, tree), 0
		for at := 0; at < len(intact); at += 29 {
			data := slices.Clone(intact)
			data[at] ^= 1 << (at % 8)
			r := codec.NewReader(data)
			damaged := tc.decode(r)
			if r.Err() != nil || !slices.Equal(damaged.Classes(), nodes.Classes) || damaged.Closed() != tc.closed {
				continue
			}
			if damaged.Verify(nodes) != nil {
				refused++
				continue
			}
			for _, rows := range intervals {
				for _, class := range nodes.Classes {
					var got, want Locus
					if damaged.Find(&got, rows.Lo, rows.Hi, class.K) != tree.Find(&want, rows.Lo, rows.Hi, class.K) ||
						got.Lo != want.Lo || got.Hi != want.Hi || !slices.Equal(got.List, want.List) {
						t.Fatalf("with byte %d changed it passes, and finds %+v instead of %+v", at, got, want)
					}
				}
			}
		}
		if refused == 0 {
			t.Error("Verify refused nothing")
		}
	})
}
