package tune

import (
	"math"
	"slices"
)

const (
	// margin is the least gain that is worth leaving a default for.
	margin = 1.02
	// largeLoss is more than noise usually moves the median of whole queries.
	largeLoss = 1.05
	// risk is the chance that noise alone puts a bound of a Gain on the wrong side of the truth.
	risk = 0.01
	// fewestRounds can give that certainty: 2^-7 is below risk.
	fewestRounds = 7
)

// A Gain says how many times as fast one option is as another.
type Gain struct {
	// Ratio is the median of the rounds' ratios. The true one lies from Low to High.
	Ratio  float64 `json:"ratio"`
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
	Rounds int     `json:"rounds"`
}

// gainOf compares times round by round, so that a slow spell that hits both cancels out.
// The bounds are those of the sign test, which assumes nothing about the shape of the noise.
func gainOf(option, over []float64) Gain {
	ratios := make([]float64, len(option))
	for i := range ratios {
		ratios[i] = over[i] / option[i]
	}
	slices.Sort(ratios)
	n := len(ratios)
	skip := outliers(n)
	return Gain{Ratio: quantile(ratios, 0.5), Low: ratios[skip], High: ratios[n-1-skip], Rounds: n}
}

// outliers returns the most heads, or 0, that n tosses of a coin exceed with all but the risk.
func outliers(n int) (heads int) {
	exactly := math.Pow(0.5, float64(n))
	for atMost := exactly; ; heads++ {
		exactly *= float64(n-heads) / float64(heads+1)
		if atMost += exactly; atMost > risk {
			return heads
		}
	}
}

// Hurried reports whether there were too few rounds to tell a gain from noise.
func (g Gain) Hurried() bool { return g.Rounds < fewestRounds }

// Wins reports whether the option is faster by more than the noise and the margin.
func (g Gain) Wins() bool { return !g.Hurried() && g.Low > margin }

// Loses reports whether the option is slower by more than the noise.
func (g Gain) Loses() bool { return !g.Hurried() && g.High < 1 }

// seemsSlower asks no proof of a large loss, or a noisy run would let harmful choices through.
func (g Gain) seemsSlower() bool { return g.Loses() || g.Ratio < 1/largeLoss }

// worth rates an option by its gains on several workloads. It is 0 unless the
// option wins on one and does not even seem slower on another.
func worth(gains []Gain) float64 {
	if !slices.ContainsFunc(gains, Gain.Wins) {
		return 0
	}
	product := 1.0
	for _, g := range gains {
		if g.Ratio < 1/margin {
			return 0
		}
		product *= g.Ratio
	}
	return product
}

// summarize returns the median of times, and half their interquartile range as a share of it.
func summarize(times []float64) (median, spread float64) {
	sorted := slices.Sorted(slices.Values(times))
	median = quantile(sorted, 0.5)
	return median, (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2 / median
}

func quantile(sorted []float64, q float64) float64 {
	at, between := math.Modf(q * float64(len(sorted)-1))
	low, high := sorted[int(at)], sorted[min(int(at)+1, len(sorted)-1)]
	return low + (high-low)*between
}
