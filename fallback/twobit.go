package fallback

import (
	"runtime"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// TwoBitRankPairs replaces los[j] and his[j] by the ranks of symbols[j] there, for up to 64
// symbols. If a rank would be inexact it leaves both as they are, and sets bit j of the result.
func TwoBitRankPairs(t *layout.TwoBit, symbols []uint16, los, his []int) (inexact uint64) {
	// This loop stands in for prefetching: it is so short that many of its cache misses overlap.
	los, his = los[:len(symbols)], his[:len(symbols)]
	var sum uint64
	for j, lo := range los {
		first, last := t.Block(uint(lo)), t.Block(uint(his[j]))
		sum += first[0] + first[len(first)-1] + last[0] + last[len(last)-1]
	}
	runtime.KeepAlive(sum)

	for j, symbol := range symbols {
		lo, hi := uint(los[j]), uint(his[j])
		block, code := t.Block(lo), t.Code(uint(symbol), lo)[0]
		middle, exact := block.AtMiddle(code)
		matches := block.Matches(code, lo)
		rankLo := layout.FromMiddle(middle, matches, lo)
		if exact && lo^hi >= 64 { // after its first steps, a search has both ends in one word
			block, code = t.Block(hi), t.Code(uint(symbol), hi)[0]
			middle, exact = block.AtMiddle(code)
			matches = block.Matches(code, hi)
		}
		if exact {
			los[j], his[j] = rankLo, layout.FromMiddle(middle, matches, hi)
		} else {
			inexact |= 1 << (j % 64)
		}
	}
	return inexact
}
