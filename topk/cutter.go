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

// A cutter gathers documents, and builds a shard of them whenever one more would not fit.
type cutter struct {
	ctx  context.Context
	opts Options
	emit func(piece) error
	rate memoryRate

	documents  int // in all shards
	normalized []byte

	texts  [][]byte
	names  []string
	bytes  int   // in texts, with one for each end
	memory int64 // to build them
}

func newCutter(ctx context.Context, opts Options, emit func(piece) error) cutter {
	return cutter{ctx: ctx, opts: opts, emit: emit, rate: opts.memoryRate()}
}

// add takes a document. Where its text needs no rewriting, it stores keep(doc.Text).
func (c *cutter) add(doc Document, keep func([]byte) []byte) error {
	if err := c.ctx.Err(); err != nil {
		return err
	}
	text := doc.Text
	if c.opts.Normalize != 0 && len(text) <= maxDocumentSize {
		if c.normalized = c.opts.Normalize.append(c.normalized[:0], text); !bytes.Equal(c.normalized, text) {
			text, keep = c.normalized, bytes.Clone
		}
	}
	memory := c.rate.of(doc.Name, text)
	switch {
	case len(text) > maxDocumentSize:
		return fmt.Errorf("document %q has %d bytes, and the limit is %d", doc.Name, len(text), maxDocumentSize)
	case c.exceeds(memory):
		return fmt.Errorf("document %q needs %d bytes to be indexed, which is %w of %d", doc.Name, memory, ErrMemory, c.opts.Memory)
	case c.documents == maxDocuments:
		return errTooManyDocuments
	}
	if len(text) >= shard.MaxBytes-c.bytes || c.exceeds(c.memory+memory) || len(c.texts) == shard.MaxDocuments {
		if err := c.flush(); err != nil {
			return err
		}
		debug.FreeOSMemory() // or the last shard's garbage would count against the next
	}
	c.texts, c.names = append(c.texts, keep(text)), append(c.names, doc.Name)
	c.documents, c.bytes, c.memory = c.documents+1, c.bytes+len(text)+1, c.memory+memory
	return nil
}

func (c *cutter) exceeds(memory int64) bool { return c.opts.Memory > 0 && memory > c.opts.Memory }

// flush builds a shard of the documents gathered, if there are any.
func (c *cutter) flush() error {
	if len(c.texts) == 0 {
		return c.ctx.Err()
	}
	s, err := shard.Build(c.ctx, c.texts, c.names, c.opts.config())
	if err != nil {
		return err
	}
	c.opts.report("finishing", 1)
	clear(c.texts)
	clear(c.names)
	c.texts, c.names, c.bytes, c.memory = c.texts[:0], c.names[:0], 0, 0
	return c.emit(piece{s, c.opts.saved()})
}
