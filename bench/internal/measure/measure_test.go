package measure

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestSumTop(t *testing.T) {
	x, err := topk.Build(t.Context(), []topk.Document{{Text: []byte("aaab")}, {Text: []byte("aabb")}, {Text: []byte("a")}}, topk.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := SumTop(x, [][]byte{[]byte("a"), []byte("b"), []byte("c")}, 2), 3+2+2+1; got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestCostOfPassesTheErrorOn(t *testing.T) {
	want := errors.New("failed")
	if _, err := CostOf(func() error { return want }); !errors.Is(err, want) {
		t.Errorf("got %v", err)
	}
}

func TestGeometricMean(t *testing.T) {
	if got := GeometricMean([]float64{1, 4, 16}); math.Abs(got-4) > 1e-12 {
		t.Errorf("got %v, want 4", got)
	}
}

func TestAlternateTakesTurns(t *testing.T) {
	results := []float64{3, 40, 1, 10, 4, 30, 2, 20}
	next := func() (result float64) {
		result, results = results[0], results[1:]
		return result
	}
	if got, want := Alternate(4, next, next), []Sample{{3, 10, 4, 20}, {40, 1, 30, 2}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
