package matrix

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/layout"
)

func TestProjectionReachesTheValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	values := make([]uint32, 70000)
	for i := range values {
		values[i] = rng.Uint32N(1000)
	}
	bottom := slices.Clone(values)
	m, err := Build(t.Context(), bottom, 10, 4, PlainWithSelect)
	if err != nil {
		t.Fatal(err)
	}
	nodes := []layout.Span{{Lo: 100, Hi: 69000}}
	for _, l := range m.Levels {
		for i := range l.Len() {
			if l.Get(i) && l.Select1(l.Rank1(i)) != i || !l.Get(i) && l.Select0(i-l.Rank1(i)) != i {
				t.Fatalf("select does not undo rank at %d", i)
			}
		}
		next := make([]layout.Span, 2*len(nodes))
		nodes = next[:l.Project(next, nodes, 1)]
	}
	var got []uint32
	for _, s := range nodes {
		got = append(got, bottom[s.Lo:s.Hi]...)
	}
	want := values[100:69000]
	slices.SortStableFunc(want, func(a, b uint32) int { return int(a>>6) - int(b>>6) })
	if !slices.Equal(got, want) {
		t.Error("the leaves hold other values than the range")
	}
}
