package topk

import (
	"context"
	"strconv"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/container"
)

// An index file has a section for each shard, and then this one.
const optionsSection = "options"

func shardSection(i int) string { return "shard " + strconv.Itoa(i) }

// A builtShard is a shard with the options that it was built with, which may differ
// from its neighbours' after a merge.
type builtShard struct {
	*shard.Shard
	opts savedOptions
}

func (p builtShard) Encode(w *codec.Writer) {
	p.opts.Encode(w)
	p.Shard.Encode(w)
}

// A fileWriter writes an index a shard at a time.
type fileWriter struct {
	*container.Writer
	shards int
}

func createFile(ctx context.Context, path string) (*fileWriter, error) {
	w, err := container.Create(ctx, path)
	return &fileWriter{Writer: w}, err
}

func (w *fileWriter) add(p builtShard) error {
	w.shards++
	return w.Add(shardSection(w.shards-1), p)
}

func (w *fileWriter) finish(opts Options) error {
	if err := w.Add(optionsSection, opts.saved()); err != nil {
		return err
	}
	return w.Commit()
}
