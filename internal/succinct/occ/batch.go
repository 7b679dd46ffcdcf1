package occ

import "runtime"

// A batch first reads the blocks of some queries, in a loop so short that many of its cache
// misses overlap, and then answers those. Unlike a prefetch, that works in plain Go.
const batchPairs = 64

// RankPairBatch sets dstLo[j] and dstHi[j] to RankPair(values[j], lo[j], hi[j]).
func (s *Sequence) RankPairBatch(dstLo, dstHi []int, values []byte, lo, hi []int) {
	copy(dstLo, lo)
	copy(dstHi, hi)
	if s.Len == 0 {
		return // the positions are all 0, and so are their ranks
	}
	for first := 0; first < len(values); first += batchPairs {
		end := min(first+batchPairs, len(values))
		if values, lo, hi := values[first:end], dstLo[first:end], dstHi[first:end]; s.isTwoBit() {
			s.twoBit.touch(lo, hi)
			s.rankTwoBitPairs(values, lo, hi)
		} else {
			s.parts.touch(lo)
			s.parts.touch(hi)
			for j, value := range values {
				lo[j], hi[j] = s.RankPair(value, lo[j], hi[j])
			}
		}
	}
}

// rankTwoBitPairs replaces the positions by their ranks. It has RankPair's usual case inline,
// which saves a third of the time.
func (s *Sequence) rankTwoBitPairs(values []byte, los, his []int) {
	t, los, his := &s.twoBit, los[:len(values)], his[:len(values)]
	for j, value := range values {
		lo, hi := uint(los[j]), uint(his[j])
		symbol, ok := s.alphabet.symbol(value)
		if !ok {
			los[j], his[j] = 0, 0
			continue
		}
		if lo^hi < 64 {
			block, code, half := t.block(lo), t.code(symbol, lo), firstHalf(lo)
			if count := countAtMiddle(block, code); (code|count)&inexact == 0 {
				middle, matches := int(code>>baseShift+count), matches(block, code, half)
				los[j], his[j] = fromMiddle(middle, matches, lo, half), fromMiddle(middle, matches, hi, half)
				continue
			}
		}
		los[j], his[j] = t.rankPair(symbol, lo, hi)
	}
}

// touch reads the blocks at both ends of each range.
func (t *twoBit) touch(los, his []int) {
	var sum uint64
	for j, lo := range los[:len(his)] {
		first, last := t.block(uint(lo)), t.block(uint(his[j]))
		sum += first[0] + first[twoBitBlockWords-1] + last[0] + last[twoBitBlockWords-1]
	}
	runtime.KeepAlive(sum)
}

// touch reads the blocks of first digits at the positions.
func (p *parts) touch(positions []int) {
	var sum uint64
	for _, i := range positions {
		t, row := p.at(uint(i))
		block := t.BWT.Block(0, row)
		sum += block[0] + block[len(block)-1]
	}
	runtime.KeepAlive(sum)
}
