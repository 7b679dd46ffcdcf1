package topk

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wavetop/wavetop/internal/base/mem"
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

	documents  int   // in all shards
	built      int64 // the bytes of the finished shards
	normalized []byte

	texts  [][]byte
	names  []string
	bytes  int   // in texts, with one for each end
	memory int64 // to build them
}

func newShardBuilder(ctx context.Context, opts Options, emit func(builtShard) error) shardBuilder {
	return shardBuilder{ctx: ctx, opts: opts, emit: emit, rate: opts.memoryRate()}
}

// reportShareOf makes the progress a share of so many bytes in all shards, with one for each end.
func (b *shardBuilder) reportShareOf(total int) {
	if progress := b.opts.Progress; progress != nil {
		b.opts.Progress = func(p Progress) {
			progress(Progress{p.Phase, min(1, (float64(b.built)+p.Done*float64(b.bytes))/float64(total))})
		}
	}
}

// add takes a document. Where its text needs no rewriting, it stores keep(doc.Text),
// which is either the text itself or a copy.
func (b *shardBuilder) add(doc Document, keep func([]byte) []byte) error {
	if b.opts.Normalize != 0 && len(doc.Text) <= maxDocumentSize && b.ctx.Err() == nil {
		if b.normalized = b.opts.Normalize.append(b.normalized[:0], doc.Text); !bytes.Equal(b.normalized, doc.Text) {
			doc.Text, keep = b.normalized, bytes.Clone
		}
	}
	return b.addNormalized(doc, keep)
}

// addLive takes the live documents of a shard.
func (b *shardBuilder) addLive(s *builtShard) error {
	b.opts.report("recovering the text", 0)
	return s.EachText(b.ctx, s.liveOwnNumbers(), func(own int, text []byte) error {
		return b.addNormalized(Document{s.Name(own), text}, bytes.Clone)
	})
}

// checkSize returns an error if a document is too large for a shard of its own.
func (b *shardBuilder) checkSize(name string, text []byte) error {
	if len(text) > maxDocumentSize {
		return fmt.Errorf("document %q has %d bytes, and the limit is %d", name, len(text), maxDocumentSize)
	}
	if memory := b.rate.of(int64(len(text)), len(name), 1); b.exceeds(memory) {
		return fmt.Errorf("document %q needs %d bytes to be indexed, which is %w of %d", name, memory, ErrMemory, b.opts.Memory)
	}
	return nil
}

// addNormalized is add for a text that is never rewritten.
func (b *shardBuilder) addNormalized(doc Document, keep func([]byte) []byte) error {
	if err := cmp.Or(b.ctx.Err(), b.checkSize(doc.Name, doc.Text)); err != nil {
		return err
	}
	if b.documents == maxDocuments {
		return errTooManyDocuments
	}
	text, memory := doc.Text, b.rate.of(int64(len(doc.Text)), len(doc.Name), 1)
	if len(text) >= shard.MaxBytes-b.bytes || b.exceeds(b.memory+memory) || len(b.texts) == shard.MaxDocuments {
		if err := b.flush(); err != nil {
			return err
		}
		mem.Collect() // or the last shard's garbage would count against the next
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
	b.built += int64(b.bytes)
	clear(b.texts)
	clear(b.names)
	b.texts, b.names, b.bytes, b.memory = b.texts[:0], b.names[:0], 0, 0
	return b.emit(builtShard{Shard: s, opts: b.opts.saved()})
}
