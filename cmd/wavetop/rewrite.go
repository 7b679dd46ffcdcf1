package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/wavetop/wavetop/topk"
)

// A rewriteFunc writes the output file from open indexes.
type rewriteFunc func(ctx context.Context, indexes []*topk.Index) error

// rewrite opens the indexes at paths and calls write. If the output is one of them and another writer replaces
// it meanwhile, it starts again from what that one wrote, so writers take turns and none is undone.
func (c *console) rewrite(ctx context.Context, paths []string, output outputFile, budget int64, write rewriteFunc) error {
	return interruptibly(ctx, func(ctx context.Context) error {
		defer c.showProgress()()
		for {
			c.status.Say("copying")
			err := withIndexes(ctx, paths, write)
			if err == nil {
				c.describeRewritten(output, budget)
			}
			if !errors.Is(err, topk.ErrChanged) {
				return err
			}
			c.note(output.path + " was replaced meanwhile, so this starts again")
		}
	})
}

// withIndexes always verifies the checksums: the output gets new ones, which would hide any damage
// that was copied into it.
func withIndexes(ctx context.Context, paths []string, write rewriteFunc) error {
	var indexes []*topk.Index
	for _, path := range paths {
		index, err := topk.Open(path)
		if errors.Is(err, topk.ErrNotIndex) {
			return fmt.Errorf("%w; 'wavetop index' makes one of it", err)
		}
		if err != nil {
			return err
		}
		defer index.Close()
		if indexes = append(indexes, index); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	err := catchMappingFault(strings.Join(paths, " or "), func() error { return write(ctx, indexes) })
	if errors.Is(err, topk.ErrMemory) {
		return fmt.Errorf("%w; raise --memory", err)
	}
	return err
}

func (c *console) advance(p topk.Progress) { c.status.Advance(p.Phase, p.Done) }

// describeRewritten says what the output holds, and what compact would do for it within budget.
func (c *console) describeRewritten(output outputFile, budget int64) {
	index, err := topk.OpenWith(output.path, topk.OpenOptions{NoVerify: true})
	if err != nil {
		c.note(output.summary()) // it is written, whether or not this user may read it
		return
	}
	defer index.Close()
	c.note(fmt.Sprintf("%s: %s in %s", output.summary(), plural(index.Documents(), "document"), plural(index.Shards(), "shard")))
	if index.Removed() > 0 {
		c.note(fmt.Sprintf("the text of %s stays in the file, unseen by queries, until 'wavetop compact'", plural(index.Removed(), "removed document")))
	}
	const manyShards = 8
	if fewest := fewestShards(index, budget); index.Shards() >= max(manyShards, 2*fewest) {
		c.note(fmt.Sprintf("each shard adds to the time of a query; 'wavetop compact' would make about %d of them", fewest))
	}
}

// fewestShards estimates the shards of a build of index's text within budget.
func fewestShards(index *topk.Index, budget int64) int {
	const largestShard = 1 << 30
	opts := index.Options()
	perDocument := opts.MemoryFor(topk.Document{})
	perByte := opts.MemoryFor(topk.Document{Text: []byte{0}}) - perDocument
	text := int64(index.TextSize())
	return 1 + int(max(text/largestShard, (perByte*text+perDocument*int64(index.Documents()))/budget))
}
