package dac

import "github.com/wavetop/wavetop/internal/succinct/packed"

// Costs are in 32nds of a bit.
const (
	bitCost   = 32                // a bit of a chunk
	flagCost  = bitCost + 1       // a bit of level.continues, with its share of the rank directory
	levelCost = 300 * 8 * bitCost // the fixed bytes of a level: headers and padding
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
	// rests[t] is the best plan for the bits from t on, of the values longer than t bits.
	rests := make([]plan, longest)
	// best tries every width for the next level, which so many values reach with their
	// low stored bits already on earlier levels.
	best := func(values int64, stored, minWidth int) (p plan) {
		for width := min(longest-stored, packed.MaxWidth); width >= minWidth; width-- {
			cost, rest := values*int64(width)*bitCost, plan{}
			if stored+width < longest {
				rest = rests[stored+width]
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
		rests[t] = best(longer, t, 1)
	}
	// Only the first level can usefully have width 0: a zero then takes just its flag.
	return best(longer+h[0], 0, 0).widths
}
