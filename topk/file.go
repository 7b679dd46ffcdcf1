package topk

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/wavetop/wavetop/internal/codec"
	"github.com/wavetop/wavetop/internal/container"
	"github.com/wavetop/wavetop/internal/shard"
)

// Causes for which a file is refused, for errors.Is.
var (
	// ErrNotIndex is a file that does not start as an index does.
	ErrNotIndex = container.ErrForeign
	// ErrNewer is an index in a format that this version does not know.
	ErrNewer = container.ErrNewer
)

// An index file has a section for each shard, and then this one.
const optionsSection = "options"

func shardSection(i int) string { return "shard " + strconv.Itoa(i) }

// A piece is a shard with the options that it was built with, which may differ
// from its neighbours' after a merge.
type piece struct {
	*shard.Shard
	opts savedOptions
}

func (p piece) Encode(w *codec.Writer) {
	p.opts.Encode(w)
	p.Shard.Encode(w)
}

// OpenOptions say how to open an index. The zero value checks every byte.
type OpenOptions struct {
	// NoVerify skips the checksums of a trusted file, so that it opens at once.
	// A damaged file may then give wrong answers, but does no other harm.
	NoVerify bool
}

// Open checks an index file against its checksums, at memory speed, and maps it
// to be queried in place. The file may be replaced while it is open, as Save does,
// but not written to. An error names the file and the cause.
func Open(path string) (*Index, error) { return OpenWith(path, OpenOptions{}) }

// OpenWith is Open with options.
func OpenWith(path string, opts OpenOptions) (*Index, error) {
	file, err := container.Open(path, container.Options{SkipVerify: opts.NoVerify})
	if err != nil {
		return nil, err
	}
	x, err := decodeIndex(file)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	x.file = file
	return x, nil
}

func decodeIndex(file *container.File) (*Index, error) {
	var opts savedOptions
	if err := file.Decode(optionsSection, func(r *codec.Reader) { opts = decodeOptions(r) }); err != nil {
		return nil, err
	}
	pieces, documents := make([]piece, len(file.Names())-1), 0
	for i := range pieces {
		if err := file.Decode(shardSection(i), func(r *codec.Reader) {
			pieces[i] = piece{opts: decodeOptions(r), Shard: shard.Decode(r)}
			if r.Check(pieces[i].Documents() <= maxDocuments-documents, "there are too many documents") {
				documents += pieces[i].Documents()
			}
		}); err != nil {
			return nil, err
		}
	}
	return newIndex(Options(opts), pieces), nil
}

// Save writes the index to a file, which it replaces in one step: after any error
// or crash the old file is whole, and whoever has it open goes on reading it. The
// same documents and options give the same bytes on every machine.
func (x *Index) Save(path string) error { return Merge(context.Background(), path, x) }

// Merge saves the indexes as one, without rebuilding them. Its documents are
// theirs in turn, and its shards theirs too, so each index merged adds to the time
// of a query. Their Normalize options must be the same. path may be the file of one
// of them; it is replaced as by Save.
func Merge(ctx context.Context, path string, indexes ...*Index) error {
	if len(indexes) == 0 {
		return errors.New("there is no index to merge")
	}
	opts, documents := indexes[0].opts, int64(0)
	var pieces []piece
	for i, x := range indexes {
		reader := x.guard.tryEnter(0)
		if reader == nil {
			return errClosed
		}
		defer reader.leave()
		if x.opts.Normalize != opts.Normalize {
			return fmt.Errorf("the text of index %d was normalized differently (%v) from that of index 1 (%v)",
				i+1, x.opts.Normalize, opts.Normalize)
		}
		if documents += int64(x.Documents()); documents > maxDocuments {
			return errTooManyDocuments
		}
		pieces, opts.NoExtract = append(pieces, x.shards...), opts.NoExtract || x.opts.NoExtract
	}
	out, err := createFile(ctx, path)
	if err != nil {
		return err
	}
	defer out.Abort()
	for _, p := range pieces {
		if err := out.add(p); err != nil {
			return err
		}
	}
	return out.finish(opts)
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

func (w *fileWriter) add(p piece) error {
	w.shards++
	return w.Add(shardSection(w.shards-1), p)
}

func (w *fileWriter) finish(opts Options) error {
	if err := w.Add(optionsSection, opts.saved()); err != nil {
		return err
	}
	return w.Commit()
}
