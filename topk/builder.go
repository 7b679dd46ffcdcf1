package topk

import (
	"bytes"
	"context"
	"errors"
)

// A Builder streams documents into an index file. It holds only one shard in
// memory, within Options.Memory, so the collection may be far larger than that.
// It writes the file that Build and Save would. It is for one goroutine at a time.
type Builder struct {
	cutter cutter
	out    *fileWriter
	err    error // the first, which every later call returns
}

var errFinished = errors.New("topk: the builder has finished")

// NewBuilder starts an index that will replace the file at path. It fails at once
// if that cannot be written. ctx governs the whole build. Follow it with a deferred Abort.
func NewBuilder(ctx context.Context, path string, opts Options) (*Builder, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	out, err := createFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return &Builder{cutter: newCutter(ctx, opts, out.add), out: out}, nil
}

// Add copies the next document. When a shard is full it builds and writes that
// first, which takes a while. An error ends the build.
func (b *Builder) Add(doc Document) error {
	if b.err == nil {
		b.end(b.cutter.add(doc, bytes.Clone))
	}
	return b.err
}

// Finish builds the last shard and puts the file in place, as Save does.
func (b *Builder) Finish() error {
	if b.err == nil {
		b.end(b.cutter.flush())
	}
	if b.err == nil {
		b.end(b.out.finish(b.cutter.opts))
	}
	err := b.err
	b.Abort()
	return err
}

// Abort ends the build and leaves no file of its own. After Finish it does nothing.
func (b *Builder) Abort() { b.end(errFinished) }

func (b *Builder) end(err error) {
	if err != nil && b.err == nil {
		b.err, b.cutter = err, cutter{}
		b.out.Abort()
	}
}
