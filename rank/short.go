package rank

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// A Vector or an Interleaved of up to 4,096 bits is a bitvec.Short, and has no other directory.
// In these functions v is the vector that holds s.

// shortRankAtEnd is Rank1 for an i that is no position of a bit.
func shortRankAtEnd(v vector, s *bitvec.Short, i int) int {
	if i != s.Len() || !s.Bits.Built {
		panic(rangeError{v, i})
	}
	return s.Ones()
}

func shortRankBatch(v vector, s *bitvec.Short, t bitword.Bit, dst, positions []int) {
	for j, i := range positions {
		if uint(i) < uint(s.Len()) {
			dst[j] = t.CountInt(i, kernel.ShortRank1(&s.Bits, i))
		} else {
			dst[j] = t.CountInt(i, shortRankAtEnd(v, s, i))
		}
	}
}

// shortNextInWord returns the first bit equal to t from position i to the end of its word, or -1.
func shortNextInWord(s *bitvec.Short, t bitword.Bit, i int) int {
	if uint(i) >= uint(s.Len()) {
		return -1
	}
	return firstFrom(s.Bits.Word(uint(i)/64)^t.Mask(), i&63, i, s.Len())
}
