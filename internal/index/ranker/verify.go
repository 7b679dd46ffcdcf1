package ranker

import (
	"context"
	"errors"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/index/sampled"
)

// Verify returns an error unless r is a ranker of in. It works out the nodes and lists
// that the tree's own classes call for, so it does not matter how those were chosen.
// Like Build, it overwrites and releases the arrays of in.
func (r *Ranker) Verify(ctx context.Context, in sampled.Input, progress func(done float64)) error {
	if r.Rows() != len(in.Docs) || r.documents != in.Documents {
		return errors.New("the document array has the wrong length")
	}
	if !sampled.Valid(r.Tree.Classes(), len(in.Docs)) {
		return errors.New("the tree's classes do not nest")
	}
	nodes, err := sampled.Build(ctx, in, r.Tree.Classes(), r.Tree.Closed(), func(done float64) { progress(listShare * done) })
	if err != nil {
		return err
	}
	mem.Release(in.LCP)
	if err := r.Tree.Verify(nodes); err != nil {
		return err
	}
	progress((1 + listShare) / 2)
	defer mem.Release(in.Docs)
	return r.Docs.Verify(ctx, in.Docs)
}
