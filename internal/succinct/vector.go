package succinct

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A BitVector is a bit vector that answers for either Bit. Its ranks are from 0 to
// the position, even if it was decoded from nonsense.
type BitVector interface {
	codec.Encoder
	Len() int
	Ones() int
	// Probe returns the ones before position i, and the bit there: 0 at Len.
	Probe(i int) (ones, bit int)
	// Select returns the position of the wanted bit that has k like it before it, or -1.
	Select(want bitword.Bit, k int) int
	// RankBatch sets dst[j] to the wanted bits before positions[j]. The two may be the same slice.
	RankBatch(want bitword.Bit, dst, positions []int)
}
