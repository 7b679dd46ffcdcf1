package dac

import "github.com/wavetop/wavetop/internal/succinct/packed"

// Costs are in 32nds of a bit.
const (
	bitCost   = 32
	flagCost  = bitCost + 1       // with its rank directory
	levelCost = 300 * 8 * bitCost // headers and padding
)

// A histogram counts values by the bits that they need.
type histogram [65]int64

// A plan is a list of chunk widths and its cost.
type plan struct {
	widths []int
	cost   int64
}

// bestWidths returns the cheapest chunk widths, by dynamic programming over the
// number of low bits already stored.
func (h *histogram) bestWidths() []int {
	longest := len(h) - 1
	for longest > 0 && h[longest] == 0 {
		longest--
	}
	// after[t] is the best plan for the remaining bits of the values longer than t.
	after := make([]plan, longest)
	best := func(values int64, stored, minWidth int) (p plan) {
		for width := min(longest-stored, packed.MaxWidth); width >= minWidth; width-- {
			cost, rest := values*int64(width)*bitCost, plan{}
			if stored+width < longest {
				rest = after[stored+width]
				cost += values*flagCost + levelCost + rest.cost
			}
			if p.widths == nil || cost < p.cost {
				p = plan{append([]int{width}, rest.widths...), cost}
			}
		}
		return p
	}
	var longer int64
	for t := longest - 1; t >= 0; t-- {
		longer += h[t+1]
		after[t] = best(longer, t, 1)
	}
	// Only the first chunk can usefully be empty: it sets the zeros aside.
	return best(longer+h[0], 0, 0).widths
}
