package bitvec

import (
	"slices"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
)

// Holds reports whether v is the first n bits of words, with the right counts and select samples.
func (v *Vector) Holds(words []uint64, n int) bool {
	got, want := &v.Bits, &New(words, n).Bits
	sampledRight := func(s layout.Samples, bit bitword.Bit) bool {
		return slices.Equal(s.Blocks, newSamples(want, bit, len(s.Blocks)-1).Blocks)
	}
	return got.Len == n && got.Ones == want.Ones && slices.Equal(got.Words, want.Words) && got.Tail == want.Tail &&
		slices.Equal(got.Counts, want.Counts) && slices.Equal(got.SuperblockCounts, want.SuperblockCounts) &&
		sampledRight(v.ones, bitword.One) && sampledRight(v.zeros, bitword.Zero)
}
