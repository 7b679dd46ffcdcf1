package ranker

import (
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/internal/index/docarray"
	"github.com/wavetop/wavetop/internal/index/sampled"
	"github.com/wavetop/wavetop/internal/index/ssgst"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

func TestLargeKCountsFewRowsForFewDocuments(t *testing.T) {
	t.Run("direct", func(t *testing.T) { testLargeK(t, ssgst.Direct, 4, 4) })
	t.Run("light", func(t *testing.T) { testLargeK(t, ssgst.Light, 1, 2) })
	t.Run("classes in threes", func(t *testing.T) { testLargeK(t, ssgst.Direct, 3, 3) })
}

func testLargeK(t *testing.T, tree ssgst.Kind, first, ratio int) {
	// With rising LCP values, the rows from any one to the last are a node.
	const rows, documents, holders = 2 * longFlanks, 1000, 8
	in := sampled.Input{Docs: make([]uint32, rows), LCP: make([]uint32, rows), Documents: documents}
	for row := range uint32(rows) {
		in.Docs[row], in.LCP[row] = row%holders, row
	}
	classes := sampled.Classes(rows, holders+1, first, ratio, 32) // the last is the first with room to spare
	r, err := Build(t.Context(), in, Design{Tree: tree, Classes: classes, Array: docarray.Wavelet(2, wavematrix.Plain)}, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	var s Scratch
	queries := make([]Query, 1)
	queries[0].Set(r, holders, rows, math.MaxInt)
	s.Prepare(queries)
	if got := queries[0].flankRows(); got >= 2*classes[len(classes)-1].Step {
		t.Errorf("%d rows are left to count", got)
	}
	var want []tally.Key
	for doc := range uint32(holders) {
		want = append(want, tally.MakeKey(doc, rows/holders-1))
	}
	if got := s.Answer(&queries[0]); !slices.Equal(got, want) {
		t.Errorf("the answer is %x, want %x", got, want)
	}
}
