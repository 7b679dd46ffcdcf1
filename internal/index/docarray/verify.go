package docarray

import (
	"context"
	"errors"
	"fmt"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/succinct/packed"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
)

var errDocuments = errors.New("the document array has the wrong documents")

// Verify returns an error unless the array holds docs, which it reorders.
func (a *Array) Verify(ctx context.Context, docs []uint32) error {
	// Splitting docs as a build does gives the bits that each level must hold.
	if _, err := wavematrix.Build(ctx, docs, a.Bits(), len(a.Levels), func(depth int, words []uint64, n int) (wavematrix.Level, error) {
		defer mem.Release(words)
		if !a.Levels[depth].Holds(words, n) {
			return nil, fmt.Errorf("level %d of the document array is wrong", depth)
		}
		return wavematrix.Plain(0, nil, 0)
	}); err != nil {
		return err
	}
	if !packed.HoldsLow(&a.Leaves, docs) {
		return errDocuments
	}
	return nil
}

func (g golynskiSequence) Verify(ctx context.Context, docs []uint32) error {
	ok, err := g.Holds(ctx, docs)
	if err == nil && !ok {
		return errDocuments
	}
	return err
}
