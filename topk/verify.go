package topk

import (
	"cmp"
	"context"
	"fmt"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// Verify checks the structure of the index, which checksums cannot. It recovers
// the documents of each shard, indexes them again, and compares the results. That
// takes the memory of one shard's build, and about three times the time of a build.
// It returns [ErrDamaged] if they differ, and ctx.Err() soon after ctx is cancelled.
// progress may be nil.
func (x *Index) Verify(ctx context.Context, progress func(Progress)) error {
	reader := x.guard.tryEnter(0)
	if reader == nil {
		return ErrClosed
	}
	defer reader.leave()
	for i, p := range x.shards {
		const recovering = 0.6 // of the time
		report := func(phase string, done float64) {
			Options{Progress: progress}.report(phase, (float64(i)+done)/float64(len(x.shards)))
		}
		texts, err := p.Texts(ctx, func(done float64) { report("recovering the text", recovering*done) })
		if err != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("shard %d is %w: %w", i, ErrDamaged, err))
		}
		names := make([]string, len(texts))
		for doc := range names {
			names[doc] = p.Name(doc)
		}
		config := Options(p.opts).config()
		config.Progress = func(phase string, done float64) { report(phase, recovering+(1-recovering)*done) }
		again, err := shard.Build(ctx, texts, names, config)
		if err != nil {
			return err
		}
		if p.opts.Normalize != x.opts.Normalize || digest(again) != digest(p.Shard) {
			return fmt.Errorf("shard %d is %w: it is not the index of the text that it holds", i, ErrDamaged)
		}
	}
	return nil
}

func digest(s *shard.Shard) xxh3.Uint128 {
	hash := xxh3.New()
	_, _ = codec.Write(hash, s) // a hash does not fail
	return hash.Sum128()
}
