package container

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/zeebo/xxh3"

	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Writer builds a container, one section after another. The file at its path is
// untouched until Commit. The first error aborts the writer, and every later call
// returns that error again. A Writer is for one goroutine at a time.
type Writer struct {
	path     string
	file     *replacement
	body     bodyWriter
	sections []section
	names    map[string]bool
	err      error
}

var errFinished = errors.New("it was already committed or aborted")

// Create starts a container that will replace the file at path, following
// symbolic links. It fails at once if the folder cannot be written or path is
// not a regular file. Once ctx is cancelled, writing and Commit fail.
// Follow it with a deferred Abort.
func Create(ctx context.Context, path string) (*Writer, error) {
	return create(ctx, path, createUnnamed)
}

func create(ctx context.Context, path string, unnamed unnamedCreator) (*Writer, error) {
	w := &Writer{path: path, names: map[string]bool{}}
	var err error
	if w.file, err = newReplacement(path, unnamed); err != nil {
		return nil, cannotWrite(w.path, err)
	}
	// Zeros hold the header's place until commit knows its fields.
	w.body = bodyWriter{ctx: ctx, out: w.file, pending: make([]byte, headerSize)}
	return w, nil
}

// ReleaseCopied has w unmap the pages of f as it copies them, on Linux, so that they do not add up
// in the process's resident memory. Whoever reads them again has to fault them in.
func (w *Writer) ReleaseCopied(f *File) { w.body.sources = append(w.body.sources, f) }

// Add appends a section that holds e's stream. It panics unless name is new and
// has 1 to 255 bytes.
func (w *Writer) Add(name string, e codec.Encoder) error {
	return w.add(name, func() error {
		_, err := codec.Write(&w.body, e)
		return err
	})
}

// add appends a section of whatever write sends to w.body, and pads it.
func (w *Writer) add(name string, write func() error) error {
	if w.err != nil {
		return w.err
	}
	if name == "" || len(name) > maxNameBytes || w.names[name] {
		panic(fmt.Sprintf("container: section name %q is empty, too long or taken", name))
	}
	w.names[name] = true
	start := w.body.offset()
	if err := write(); err != nil {
		return w.fail(err)
	}
	end := w.body.offset()
	w.sections = append(w.sections, section{name, start, end - start})
	if _, err := w.body.Write(make([]byte, aligned(end)-end)); err != nil {
		return w.fail(err)
	}
	return nil
}

// Commit completes the file, syncs it and puts it in place in one step.
func (w *Writer) Commit() error {
	if w.err != nil {
		return w.err
	}
	if err := w.commit(); err != nil {
		return w.fail(err)
	}
	w.err = cannotWrite(w.path, errFinished)
	return nil
}

func (w *Writer) commit() error {
	if err := w.body.flush(); err != nil {
		return err
	}
	var stream bytes.Buffer
	if _, err := codec.Write(&stream, &table{w.sections, w.body.sums}); err != nil {
		return err
	}
	end := w.body.offset()
	h := header{version: Version, tableOffset: end, fileSize: end + uint64(stream.Len()), tableSum: xxh3.Hash(stream.Bytes())}
	if _, err := w.file.Write(stream.Bytes()); err != nil {
		return err
	}
	if _, err := w.file.WriteAt(h.marshal(), 0); err != nil {
		return err
	}
	return w.file.commit(w.body.ctx)
}

// Abort drops what was written. After Commit or an error it does nothing.
func (w *Writer) Abort() {
	if w.err == nil {
		_ = w.fail(errFinished) // kept for later calls
	}
}

// fail discards the new file, and records the error that later calls return.
func (w *Writer) fail(cause error) error {
	w.file.discard()
	w.err = cannotWrite(w.path, cause)
	return w.err
}

func cannotWrite(path string, cause error) error {
	return fmt.Errorf("cannot write %q: %w", path, systemCause(cause))
}
