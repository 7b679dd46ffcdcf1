package occ

import (
	"math/bits"
	"runtime"

	"github.com/wavetop/wavetop/internal/kernel"
)

// batchPairs is the number of queries whose cache misses overlap.
const batchPairs = 64

// RankPairBatch sets dstLo[j] and dstHi[j] to RankPair(values[j], lo[j], hi[j]).
func (s *Sequence) RankPairBatch(dstLo, dstHi []int, values []byte, lo, hi []int) {
	copy(dstLo, lo)
	copy(dstHi, hi)
	if s.Len == 0 {
		return // the positions are all 0, and so are their ranks
	}
	var buffer [batchPairs]uint16
	for first := 0; first < len(values); first += batchPairs {
		end := min(first+batchPairs, len(values))
		symbols, lo, hi := buffer[:end-first], dstLo[first:end], dstHi[first:end]
		for j, value := range values[first:end] {
			symbol, ok := s.alphabet.symbol(value)
			if !ok {
				symbol, lo[j], hi[j] = 0, 0, 0 // at 0, any symbol's rank is the answer
			}
			symbols[j] = uint16(symbol)
		}
		if s.isTwoBit() {
			s.twoBit.rankPairs(symbols, lo, hi)
		} else {
			s.parts.rankPairs(symbols, lo, hi)
		}
	}
}

// rankPairs replaces up to batchPairs pairs of positions by their ranks.
func (t *twoBit) rankPairs(symbols []uint16, lo, hi []int) {
	for left := kernel.TwoBitRankPairs(&t.TwoBit, symbols, lo, hi); left != 0; left &= left - 1 {
		j := bits.TrailingZeros64(left)
		lo[j], hi[j] = t.rankPair(uint(symbols[j]), uint(lo[j]), uint(hi[j]))
	}
}

// rankPairs replaces up to batchPairs pairs of positions by their ranks.
func (p *parts) rankPairs(symbols []uint16, lo, hi []int) {
	if len(p.tables) > 1 {
		p.touch(lo)
		p.touch(hi)
		for j, symbol := range symbols {
			lo[j], hi[j] = p.rankPair(uint(symbol), uint(lo[j]), uint(hi[j]))
		}
		return
	}
	t := &p.tables[0]
	kernel.BackwardStepPairs(&t.BWT, symbols, lo, hi)
	for j, symbol := range symbols {
		lo[j], hi[j] = lo[j]+t.offsets[symbol], hi[j]+t.offsets[symbol]
	}
}

func (p *parts) touch(positions []int) {
	var sum uint64
	for _, i := range positions {
		t, row := p.at(uint(i))
		sum += t.BWT.Touch(row)
	}
	runtime.KeepAlive(sum)
}
