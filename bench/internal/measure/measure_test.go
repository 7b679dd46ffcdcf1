package measure

import (
	"errors"
	"math"
	"testing"

	"github.com/wavetop/wavetop/topk"
)

func TestAskSumsTheTopFrequencies(t *testing.T) {
	x, err := topk.Build(t.Context(), []topk.Document{{Text: []byte("aaab")}, {Text: []byte("aabb")}, {Text: []byte("a")}}, topk.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := Ask(x, [][]byte{[]byte("a"), []byte("b"), []byte("c")}, 2), 3+2+2+1; got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestPeakPassesTheErrorOn(t *testing.T) {
	want := errors.New("failed")
	if _, _, err := Peak(func() error { return want }); !errors.Is(err, want) {
		t.Errorf("got %v", err)
	}
}

func TestGeometricMean(t *testing.T) {
	if got := GeometricMean([]float64{1, 4, 16}); math.Abs(got-4) > 1e-12 {
		t.Errorf("got %v, want 4", got)
	}
}
