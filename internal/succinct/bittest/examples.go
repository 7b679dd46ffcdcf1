package bittest

import (
	"math"
	"testing"
)

// An Example is some bits of a shape, with their oracle.
type Example struct {
	Shape string
	Words []uint64
	*Oracle
}

// Examples returns every shape at the lengths around each boundary. With -short it returns a part.
func Examples(boundaries ...int) (all []Example) {
	rng := seeded(len(boundaries))
	for _, shape := range Shapes {
		for _, boundary := range boundaries {
			for n := max(boundary-1, 0); n <= boundary+1; n++ {
				if !testing.Short() || rng.IntN(12) == 0 {
					words := shape.Words(n)
					all = append(all, Example{shape.Name, words, NewOracle(words, n)})
				}
			}
		}
	}
	return all
}

// Below returns the numbers below n, falling from n-1. With -short it returns at most about 300 of them.
func Below(n int) (some []int) {
	step := 1
	if testing.Short() {
		step += n / 300
	}
	for i := n - 1; i >= 0; i -= step {
		some = append(some, i)
	}
	return some
}

// Ks returns arguments for a select of bit, 0 or 1: those of Below, and some that are invalid.
func (o *Oracle) Ks(bit int) []int {
	total := len(o.Positions[bit])
	return append(Below(total), 0, -1, -2, total, total+1, math.MaxInt, math.MinInt)
}
