package huffbwt

import (
	"context"
	"errors"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
)

var errBWT = errors.New("the FM-index does not hold the BWT of its text")

// Verify returns an error unless the index holds bwt, which it reorders.
func (x *Index) Verify(ctx context.Context, bwt []byte) error {
	if !slices.Equal(x.cArray, newCArray(bwt, x.Symbols())) {
		return errBWT
	}
	return x.eachNode(ctx, bwt, func(node, _ int, words []uint64, n int) error {
		defer mem.Release(words)
		if !x.bits[node].Holds(words, n) {
			return errBWT
		}
		return nil
	})
}
