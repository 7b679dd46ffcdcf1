package measure

import (
	"cmp"
	"math"
	"slices"
)

// Median returns the middle one of values, or the lower of the two in the middle.
func Median(values []float64) float64 { return MedianFunc(values, cmp.Compare[float64]) }

// MedianFunc is Median in the order that compare gives.
func MedianFunc[T any](values []T, compare func(a, b T) int) T {
	return slices.SortedFunc(slices.Values(values), compare)[(len(values)-1)/2]
}

// GeometricMean returns the geometric mean of positive values.
func GeometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
