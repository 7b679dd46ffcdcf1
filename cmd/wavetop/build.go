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

// A build passes documents from package input to package topk, and shows its progress.
type build struct {
	*console
	flags     buildFlags
	memory    int64 // the bytes that building may use
	sequences bool  // the documents are FASTA or FASTQ records
	documents int   // read so far
	bytes     int64 // of text in those documents
	held      int64 // the memory for those that are indexed without a file
	model     model
	progress  buildProgress
}

func (c *console) newBuild(flags buildFlags) *build {
	return &build{console: c, flags: flags, memory: flags.memory.setLimit(), progress: buildProgress{line: c.status}}
}

// summary says how much has been read, as in "3 documents, 1.2 kB of text".
func (b *build) summary() string {
	return fmt.Sprintf("%s, %s of text", plural(b.documents, "document"), terminal.Size(b.bytes))
}

// read checks the flags, and calls add with each document of paths. An error that more memory would cure
// says so.
func (b *build) read(ctx context.Context, paths []string, add func(input.Document) error) error {
	opts := b.flags.input
	if err := b.flags.checkInput(paths); err != nil {
		return err
	}
	if _, err := b.flags.index.Resolve(); err != nil {
		return err
	}
	opts.Stdin, opts.Note, opts.Warn, opts.Verbose = b.in, b.note, b.warn, b.verbose
	// Indexing takes several times a document's size, so stop reading one that could never fit the budget.
	opts.MaxDocument = b.memory / 4

	const bytesPerUpdate = 100_000
	var shown int64
	// An error from add is kept aside, or input.Read would blame it on the file and line being read.
	var addErr error
	b.progress.reading("reading")
	err := input.Read(ctx, paths, opts, func(doc input.Document) error {
		b.sequences, b.documents, b.bytes = doc.Sequence, b.documents+1, b.bytes+int64(len(doc.Text))
		b.progress.read = doc.Done
		addErr = add(doc)
		if addErr != nil && (errors.Is(addErr, topk.ErrMemory) || b.memoryFor(doc) > b.memory) {
			addErr = nil
			return fmt.Errorf("the document needs at least %s of memory beside the program's own; raise --memory",
				terminal.Size(max(b.memoryFor(doc), b.memory))) // normalizing may have made it longer
		}
		if b.progress.building || b.bytes-shown >= bytesPerUpdate {
			shown = b.bytes
			b.progress.reading("reading: " + b.summary())
		}
		return addErr
	})
	switch {
	case addErr != nil:
		return addErr
	case errors.Is(err, input.ErrMaxDocument):
		return fmt.Errorf("%w; raise --memory", err)
	case err == nil && b.documents == 0 && b.model.path == "" && opts.Part == nil:
		b.warn("the input holds no documents")
	case err == nil && b.documents > 0 && b.bytes == 0:
		b.warn("every document of the input is empty")
	}
	return err
}

// memoryFor returns the memory that doc adds to the build.
func (b *build) memoryFor(doc input.Document) int64 {
	return b.flags.index.MemoryFor(topk.Document{Name: doc.Name, Text: doc.Text})
}

// options returns the options for package topk. Call it after the first document has been read, since
// sequences are normalized differently from text.
func (b *build) options() topk.Options {
	opts := b.flags.index
	opts.Memory, opts.Normalize = b.memory, b.flags.normalization(b.sequences)
	if b.model.path != "" {
		opts.Normalize = b.model.rules
	}
	opts.Progress = b.progress.indexing
	return opts
}

// follow makes the build normalize as a saved index does.
func (b *build) follow(m model) {
	b.model = m
	b.flags.input.Raw = b.flags.input.Raw || m.path != "" && m.rules == 0 && b.flags.rewritingFlag() == ""
}

// addInMemory indexes paths and the files in list without writing a file, and appends them to a collection.
func (b *build) addInMemory(ctx context.Context, to *collection, paths []string, list string) error {
	defer b.showProgress()()
	b.flags.input.FilesFrom = list
	var docs []topk.Document
	err := b.read(ctx, paths, func(doc input.Document) error {
		if b.held += b.memoryFor(doc); b.held > b.memory {
			return errors.New("this is too much to index in memory; 'wavetop index' streams it into a file, or raise --memory")
		}
		if b.model.path != "" && doc.Sequence != (b.model.rules&topk.CleanSequence != 0) {
			return fmt.Errorf("%s cannot be searched together with %s, since one holds sequences and the other text; ask them one at a time",
				doc.File, b.model.path)
		}
		to.origins.add(to.Documents()+len(docs), doc)
		docs = append(docs, topk.Document{Name: doc.Name, Text: bytes.Clone(doc.Text)})
		return nil
	})
	if err != nil {
		return err
	}
	index, err := topk.Build(ctx, docs, b.options())
	if err == nil {
		to.add(index)
	}
	return err
}
