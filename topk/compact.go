package topk

import (
	"context"
	"fmt"
)

// Compact builds the index again from the text that it holds, with opts, in as few shards as
// opts.Memory allows and in today's format. Nothing of a removed document is left. To keep the
// options, start from [Index.GivenOptions]. Normalize cannot change, since the text as it was
// before is gone. x itself does not change, and path is replaced as by [Merge].
//
// It takes the time of a build and of reading the text back. It fails as [Builder.Add] does.
func (x *Index) Compact(ctx context.Context, path string, opts Options) error {
	if err := opts.check(); err != nil {
		return err
	}
	if opts.Normalize != x.opts.Normalize {
		return fmt.Errorf("the normalization cannot change from %v to %v: the index holds only the normalized text", x.opts.Normalize, opts.Normalize)
	}
	return rewrite(ctx, path, []*Index{x}, func(out *fileWriter) error {
		out.opts = opts.saved()
		b := newShardBuilder(ctx, opts, out.add)
		b.reportShareOf(x.textSize() + x.documents)
		for i := range x.shards {
			if err := b.addLive(&x.shards[i]); err != nil {
				return err
			}
		}
		return b.flush()
	})
}
