package golynski

import (
	"context"

	"github.com/wavetop/wavetop/internal/succinct/bitvec"
)

// Holds reports whether s is values. The format has only one way to write them, apart
// from the number of select samples. It fails only when ctx is cancelled.
func (s *Sequence) Holds(ctx context.Context, values []uint32) (bool, error) {
	want, err := New(ctx, values)
	if err != nil {
		return false, err
	}
	return s.alphabet == want.alphabet && s.permutation.Equal(&want.permutation) && s.shortcuts.Equal(&want.shortcuts) &&
		sameBits(s.countsByValue.Vector, want.countsByValue.Vector) && sameBits(s.countsByChunk.Vector, want.countsByChunk.Vector) &&
		sameBits(s.marks, want.marks), nil
}

func sameBits(got, want *bitvec.Vector) bool {
	words := make([]uint64, want.Len()/64+1)
	for j := range words {
		words[j] = want.Word(j)
	}
	return got.Holds(words, want.Len())
}
