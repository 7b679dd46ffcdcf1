package topk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
)

// Verify checks what the index means, which checksums cannot. It recovers the documents
// of each shard from its FM-index, sorts their suffixes, and checks against those the
// FM-index, the samples, the document array and every stored list. An index that passes
// gives the right answers for the text that it holds, whichever release built it.
//
// It takes the memory of one shard's build, and up to three times the time of a build.
// It returns [ErrDamaged] with the part that is wrong, or ctx.Err() soon after ctx is
// cancelled. progress may be nil.
func (x *Index) Verify(ctx context.Context, progress func(Progress)) error {
	reader := x.guard.tryEnter(0)
	if reader == nil {
		return ErrClosed
	}
	defer reader.leave()
	for i, s := range x.shards {
		err := cmp.Or(s.checkOptions(x.opts), s.Verify(ctx, func(phase string, done float64) {
			Options{Progress: progress}.report(phase, (float64(i)+done)/float64(len(x.shards)))
		}))
		if err != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("shard %d is %w: %w", i, ErrDamaged, err))
		}
	}
	return nil
}

// checkOptions returns an error unless the shard has the parts that its options name,
// and belongs in an index with those of whole.
func (s builtShard) checkOptions(whole Options) error {
	o, _ := Options(s.opts).Resolve() // they were checked when they were read
	r := s.Ranker()
	classes := r.Tree.Classes()
	if o.Normalize != whole.Normalize || o.NoExtract == s.HasText() || o.fmKind() != s.FMKind() ||
		trees[o.Tree] != r.TreeKind() || methods[o.Correction] != r.Method() || o.Array.kind() != r.Docs.Kind() ||
		len(classes) > 0 && int64(classes[0].Step) != int64(o.Step)*int64(classes[0].K) {
		return errors.New("its parts are not those that its options name")
	}
	return nil
}
