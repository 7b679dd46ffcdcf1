package measure

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Sample is one quantity, as measured in each round.
type Sample []float64

// InTurns measures each side once in each round, and returns a Sample for each side. The sides of a round
// are close in time, so a slow spell of the machine hits them alike.
func InTurns(rounds, sides int, measure func(round, side int) (float64, error)) ([]Sample, error) {
	samples := make([]Sample, sides)
	for round := range rounds {
		for turn := range sides {
			side := turn
			if round%2 == 1 { // so that no side always follows the same one
				side = sides - 1 - turn
			}
			value, err := measure(round, side)
			if err != nil {
				return nil, err
			}
			samples[side] = append(samples[side], value)
		}
	}
	return samples, nil
}

// Alternate is InTurns for measurements that cannot fail, with one for each side.
func Alternate(rounds int, measurements ...func() float64) []Sample {
	samples, _ := InTurns(rounds, len(measurements), func(_, side int) (float64, error) { return measurements[side](), nil })
	return samples
}

// Over divides s by another Sample, round by round.
func (s Sample) Over(other Sample) Sample {
	ratios := slices.Clone(s)
	for round := range ratios {
		ratios[round] /= other[round]
	}
	return ratios
}

// Spread returns half the distance between the quartiles, as a share of the median. With fewer than four
// rounds that is half the range.
func (s Sample) Spread() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (stat.Quantile(0.75, stat.Empirical, sorted, nil) - stat.Quantile(0.25, stat.Empirical, sorted, nil)) / 2 / Median(s)
}

// GeometricMeans returns the geometric mean of the samples in each round.
func GeometricMeans(samples []Sample) Sample {
	means, values := make(Sample, len(samples[0])), make([]float64, len(samples))
	for round := range means {
		for i, s := range samples {
			values[i] = s[round]
		}
		means[round] = GeometricMean(values)
	}
	return means
}
