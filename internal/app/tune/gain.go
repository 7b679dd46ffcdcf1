package tune

import (
	"math"
	"slices"
)

const (
	// margin is the least gain that is worth leaving a default for.
	margin = 1.02
	// largeLoss is a slowdown beyond what noise usually does to the median of top-k queries.
	largeLoss = 1.05
	// significance is the chance that noise alone puts the true ratio beyond one bound of a Gain.
	significance = 0.01
	// minRounds is the fewest rounds that can reach it: 2^-7 is below 0.01.
	minRounds = 7
)

// A Gain says how many times as fast one option is as another.
type Gain struct {
	// Ratio is the median of the rounds' ratios, and Low to High its confidence interval.
	Ratio  float64 `json:"ratio"`
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
	Rounds int     `json:"rounds"`
}

// measureGain returns the gain of an option over another, given the times of both by round.
// It compares within each round, so that a slowdown of the machine that hits both cancels out.
// The bounds are those of the sign test, which assumes nothing about the shape of the noise.
func measureGain(option, over []float64) Gain {
	ratios := make([]float64, len(option))
	for i := range ratios {
		ratios[i] = over[i] / option[i]
	}
	slices.Sort(ratios)
	n := len(ratios)
	skip := signTestCutoff(n)
	return Gain{Ratio: quantile(ratios, 0.5), Low: ratios[skip], High: ratios[n-1-skip], Rounds: n}
}

// signTestCutoff returns how many of n sorted ratios to skip at each end, for a confidence
// interval of their median. Each ratio falls below the true median as a fair coin falls heads,
// so this is the largest h for which P(at most h heads in n tosses) ≤ significance, or else 0.
func signTestCutoff(n int) (heads int) {
	exactly := math.Pow(0.5, float64(n))
	for atMost := exactly; ; heads++ {
		exactly *= float64(n-heads) / float64(heads+1)
		if atMost += exactly; atMost > significance {
			return heads
		}
	}
}

// TooFewRounds reports whether there were too few rounds to tell a gain from noise.
func (g Gain) TooFewRounds() bool { return g.Rounds < minRounds }

// Wins reports whether the option is faster by more than the noise and the margin.
func (g Gain) Wins() bool { return !g.TooFewRounds() && g.Low > margin }

// Loses reports whether the option is slower by more than the noise.
func (g Gain) Loses() bool { return !g.TooFewRounds() && g.High < 1 }

// seemsSlower reports whether the option loses, or its median shows a large loss. That needs
// no significance, or a noisy run would let harmful choices through.
func (g Gain) seemsSlower() bool { return g.Loses() || g.Ratio < 1/largeLoss }

// score rates an option by the product of its gains on several benchmarks. It is 0 unless
// the option wins on one, and its median loses by no more than the margin on any.
func score(gains []Gain) float64 {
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

// quantile returns the q-quantile, interpolating between two neighbours.
func quantile(sorted []float64, q float64) float64 {
	at, between := math.Modf(q * float64(len(sorted)-1))
	low, high := sorted[int(at)], sorted[min(int(at)+1, len(sorted)-1)]
	return low + (high-low)*between
}
