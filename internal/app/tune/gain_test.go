package tune

import (
	"slices"
	"testing"
)

// The figures are from a table of the binomial distribution.
func TestSignTestCutoff(t *testing.T) {
	for n, want := range map[int]int{1: 0, 7: 0, 10: 0, 11: 1, 14: 2, 20: 4, 30: 8, 32: 8} {
		if got := signTestCutoff(n); got != want {
			t.Errorf("%d rounds: got %d, want %d", n, got, want)
		}
	}
}

func TestVerdicts(t *testing.T) {
	same := func(n int, time float64) []float64 { return slices.Repeat([]float64{time}, n) }
	for name, c := range map[string]struct {
		times       []float64 // against 100 in every round
		wins, loses bool
	}{
		"clearly faster":       {same(7, 90), true, false},
		"in too few rounds":    {same(6, 10), false, false},
		"within the margin":    {same(32, 99), false, false},
		"slower":               {same(7, 101), false, true},
		"with some outliers":   {append(same(24, 90), same(8, 900)...), true, false},
		"only more often":      {append(same(23, 50), same(9, 110)...), false, false},
		"only by a few flukes": {append(same(28, 100), same(4, 1)...), false, false},
	} {
		if g := measureGain(c.times, same(len(c.times), 100)); g.Wins() != c.wins || g.Loses() != c.loses {
			t.Errorf("%s: %+v wins: %t, loses: %t", name, g, g.Wins(), g.Loses())
		}
	}
}

func TestSummary(t *testing.T) {
	if median, spread := summarize([]float64{500, 90, 100, 1, 110}); median != 100 || spread != 0.1 {
		t.Errorf("got %v ± %v", median, spread)
	}
}
