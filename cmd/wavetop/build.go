package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/wavetop/wavetop/internal/app/input"
	"github.com/wavetop/wavetop/internal/app/terminal"
	"github.com/wavetop/wavetop/topk"
)

// A build carries documents from the input to the library, and shows how far it is.
type build struct {
	*console
	flags     buildFlags
	memory    int64
	sequences bool
	documents int
	bytes     int64
	meter     meter
}

func (c *console) newBuild(flags buildFlags) *build {
	return &build{console: c, flags: flags, memory: flags.memory.claim(), meter: meter{display: c.status}}
}

func (b *build) tally() string {
	return fmt.Sprintf("%s, %s of text", counted(b.documents, "document"), terminal.Size(b.bytes))
}

func (b *build) read(ctx context.Context, paths []string, add func(input.Document) error) error {
	opts, err := b.flags.inputOptions()
	if err != nil {
		return err
	}
	if _, err := b.flags.index.Resolve(); err != nil {
		return err
	}
	opts.Stdin, opts.Note, opts.Warn, opts.Verbose = b.in, b.note, b.warn, b.verbose
	// No document near this size could be indexed, so there is no use in reading on.
	opts.MaxDocument = b.memory / 4

	const bytesPerUpdate = 100_000
	var shown int64
	var addErr error // no fault of the file or line being read
	b.meter.reading("reading")
	err = input.Read(ctx, paths, opts, func(doc input.Document) error {
		b.sequences, b.documents, b.bytes = doc.Sequence, b.documents+1, b.bytes+int64(len(doc.Text))
		b.meter.read = doc.Done
		addErr = add(doc)
		if addErr != nil && (errors.Is(addErr, topk.ErrMemory) || b.need(doc) > b.memory) {
			addErr = nil
			return fmt.Errorf("the document needs at least %s of memory beside the program's own; raise --memory",
				terminal.Size(max(b.need(doc), b.memory))) // normalizing may have made it longer
		}
		if b.meter.building || b.bytes-shown >= bytesPerUpdate {
			shown = b.bytes
			b.meter.reading("reading: " + b.tally())
		}
		return addErr
	})
	switch {
	case addErr != nil:
		return addErr
	case errors.Is(err, input.ErrMaxDocument):
		return fmt.Errorf("%w; raise --memory", err)
	case err == nil && b.documents == 0:
		b.warn("the input holds no documents")
	}
	return err
}

// need is the memory that doc adds to the build.
func (b *build) need(doc input.Document) int64 {
	return b.flags.index.MemoryFor(topk.Document{Name: doc.Name, Text: doc.Text})
}

// options are known once the first document has been read.
func (b *build) options() topk.Options {
	opts := b.flags.index
	opts.Memory, opts.Normalize = b.memory, b.flags.normalization(b.sequences)
	opts.Progress = b.meter.indexing
	return opts
}

// inMemory indexes path without writing a file.
func (b *build) inMemory(ctx context.Context, path string) (*topk.Index, error) {
	defer b.showProgress()()
	var docs []topk.Document
	var need int64
	err := b.read(ctx, []string{path}, func(doc input.Document) error {
		if need += b.need(doc); need > b.memory {
			return errors.New("this is too much to index in memory; 'wavetop index' streams it into a file, or raise --memory")
		}
		docs = append(docs, topk.Document{Name: doc.Name, Text: bytes.Clone(doc.Text)})
		return nil
	})
	if err != nil {
		return nil, err
	}
	return topk.Build(ctx, docs, b.options())
}
