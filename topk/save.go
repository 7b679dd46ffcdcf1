package topk

import (
	"context"
	"errors"
	"fmt"
)

// Save writes the index to a file, which it replaces in one step: after any error
// or crash the old file is whole, and whoever has it open goes on reading it. The
// same documents and options give the same bytes on every machine. Its time is
// linear in Size. It follows a symbolic link, and overwrites any regular file.
func (x *Index) Save(path string) error { return Merge(context.Background(), path, x) }

// Merge saves the indexes as one, without rebuilding them. Its documents are
// theirs in turn, and its shards theirs too, so each index merged adds to the time
// of a query. Their Normalize options must be the same. path may be the file of one
// of them; it is replaced as by [Index.Save], in time linear in their sizes.
// No indexes, or more than 2^31-1 documents in all, is an error.
func Merge(ctx context.Context, path string, indexes ...*Index) error {
	if len(indexes) == 0 {
		return errors.New("there is no index to merge")
	}
	opts, documents := indexes[0].opts, int64(0)
	var shards []builtShard
	for i, x := range indexes {
		reader := x.guard.tryEnter(0)
		if reader == nil {
			return ErrClosed
		}
		defer reader.leave()
		if x.opts.Normalize != opts.Normalize {
			return fmt.Errorf("the text of index %d was normalized differently (%v) from that of index 1 (%v)",
				i+1, x.opts.Normalize, opts.Normalize)
		}
		if documents += int64(x.Documents()); documents > maxDocuments {
			return errTooManyDocuments
		}
		shards, opts.NoExtract = append(shards, x.shards...), opts.NoExtract || x.opts.NoExtract
	}
	out, err := createFile(ctx, path)
	if err != nil {
		return err
	}
	defer out.Abort()
	for _, p := range shards {
		if err := out.add(p); err != nil {
			return err
		}
	}
	return out.finish(opts)
}
