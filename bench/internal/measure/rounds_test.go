package measure

import (
	"math"
	"slices"
	"testing"
)

func TestRoundsCancelASlowSpell(t *testing.T) {
	var order []int
	samples, err := InTurns(3, 2, func(round, side int) (float64, error) {
		order = append(order, side)
		return []float64{1, 2, 4}[round] * []float64{9, 1}[side], nil
	})
	if err != nil || !slices.Equal(order, []int{0, 1, 1, 0, 0, 1}) {
		t.Fatalf("got %v, in the order %v", err, order)
	}
	if ratios := samples[0].Over(samples[1]); Median(ratios) != 9 || ratios.Spread() != 0 || samples[1].Spread() != 0.75 {
		t.Errorf("%v has the ratios %v", samples, ratios)
	}
	if means := GeometricMeans(samples); math.Abs(means[2]-12) > 1e-9 {
		t.Errorf("%v has the means %v", samples, means)
	}
}
