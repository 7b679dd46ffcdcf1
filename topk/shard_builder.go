package topk

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"runtime/debug"

	"github.com/wavetop/wavetop/internal/index/shard"
)

const (
	maxDocuments    = math.MaxInt32
	maxDocumentSize = shard.MaxBytes - 1
)

var errTooManyDocuments = fmt.Errorf("there are more than %d documents", maxDocuments)

// A shardBuilder gathers documents, and builds a shard of them whenever one more would not fit.
type shardBuilder struct {
	ctx  context.Context
	opts Options
	emit func(builtShard) error
	rate memoryRate

	documents  int // in all shards
	normalized []byte

	texts  [][]byte
	names  []string
	bytes  int   // in texts, with one for each end
	memory int64 // to build them
}

func newShardBuilder(ctx context.Context, opts Options, emit func(builtShard) error) shardBuilder {
	return shardBuilder{ctx: ctx, opts: opts, emit: emit, rate: opts.memoryRate()}
}

// add takes a document. Where its text needs no rewriting, it stores keep(doc.Text),
// which is either the text itself or a copy.
func (b *shardBuilder) add(doc Document, keep func([]byte) []byte) error {
	if err := b.ctx.Err(); err != nil {
		return err
	}
	text := doc.Text
	if b.opts.Normalize != 0 && len(text) <= maxDocumentSize {
		if b.normalized = b.opts.Normalize.append(b.normalized[:0], text); !bytes.Equal(b.normalized, text) {
			text, keep = b.normalized, bytes.Clone
		}
	}
	memory := b.rate.of(doc.Name, text)
	switch {
	case len(text) > maxDocumentSize:
		return fmt.Errorf("document %q has %d bytes, and the limit is %d", doc.Name, len(text), maxDocumentSize)
	case b.exceeds(memory):
		return fmt.Errorf("document %q needs %d bytes to be indexed, which is %w of %d", doc.Name, memory, ErrMemory, b.opts.Memory)
	case b.documents == maxDocuments:
		return errTooManyDocuments
	}
	if len(text) >= shard.MaxBytes-b.bytes || b.exceeds(b.memory+memory) || len(b.texts) == shard.MaxDocuments {
		if err := b.flush(); err != nil {
			return err
		}
		debug.FreeOSMemory() // or the last shard's garbage would count against the next
	}
	b.texts, b.names = append(b.texts, keep(text)), append(b.names, doc.Name)
	b.documents, b.bytes, b.memory = b.documents+1, b.bytes+len(text)+1, b.memory+memory
	return nil
}

func (b *shardBuilder) exceeds(memory int64) bool { return b.opts.Memory > 0 && memory > b.opts.Memory }

// flush builds a shard of the documents gathered, if there are any.
func (b *shardBuilder) flush() error {
	if len(b.texts) == 0 {
		return b.ctx.Err()
	}
	s, err := shard.Build(b.ctx, b.texts, b.names, b.opts.config())
	if err != nil {
		return err
	}
	b.opts.report("finishing", 1)
	clear(b.texts)
	clear(b.names)
	b.texts, b.names, b.bytes, b.memory = b.texts[:0], b.names[:0], 0, 0
	return b.emit(builtShard{s, b.opts.saved()})
}
