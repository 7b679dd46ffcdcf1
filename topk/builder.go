package topk

import (
	"bytes"
	"context"
	"errors"
)

// A Builder streams documents into an index file. It holds only one shard in
// memory, within Options.Memory, so the collection may be far larger than that.
// It writes the file that Build and Save would. It is for one goroutine at a time.
// Get one from [NewBuilder]: Add and Finish panic on the zero Builder.
type Builder struct {
	shards shardBuilder
	out    *fileWriter
	err    error // the first, which every later call returns
}

var errFinished = errors.New("topk: the builder has finished")

// NewBuilder starts an index that will replace the file at path. It fails at once if that
// cannot be written or opts do not resolve. ctx governs the whole build. Follow it with a
// deferred Abort.
func NewBuilder(ctx context.Context, path string, opts Options) (*Builder, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	out, err := createFile(ctx, path, opts.saved())
	if err != nil {
		return nil, err
	}
	return &Builder{shards: newShardBuilder(ctx, opts, out.add), out: out}, nil
}

// Add copies the next document. When a shard is full it builds and writes that
// first, which takes a while. It fails as [Build] does, or if the file cannot be written.
// An error ends the build, and every later call returns it again.
func (b *Builder) Add(doc Document) error {
	if b.running() {
		b.end(b.shards.add(doc, bytes.Clone))
	}
	return b.err
}

// Finish builds the last shard and puts the file in place, as [Index.Save] does.
// With no documents it writes an empty index. Later calls of Add and Finish fail.
func (b *Builder) Finish() error {
	if b.running() {
		b.end(b.shards.flush())
	}
	if b.running() {
		b.end(b.out.finish())
	}
	err := b.err
	b.Abort()
	return err
}

// Abort ends the build and leaves no file of its own. After Finish it does nothing.
func (b *Builder) Abort() {
	if b.out != nil {
		b.end(errFinished)
	}
}

func (b *Builder) running() bool {
	if b.out == nil {
		panic("topk: the zero Builder is not usable; get one from NewBuilder")
	}
	return b.err == nil
}

func (b *Builder) end(err error) {
	if err != nil && b.err == nil {
		b.err, b.shards = err, shardBuilder{}
		b.out.Abort()
	}
}
