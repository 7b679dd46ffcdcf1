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
// The new file keeps the permissions of the old, and its owner and group where the system allows.
func (x *Index) Save(path string) error {
	return write(context.Background(), path, []*Index{x}, func(out *fileWriter) error {
		return x.writeWithout(context.Background(), out, make([]bool, x.documents), RemoveOptions{})
	})
}

// Merge saves the indexes as one, without rebuilding them. Its documents are
// theirs in turn, and its shards theirs too, so each index merged adds to the time
// of a query. Their Normalize options must be the same. path is replaced as by
// [Index.Save], in time linear in their sizes. It may be the file of one of them: if that
// has been replaced since it was opened, Merge fails with [ErrChanged], so that nothing is lost.
// No indexes, or more than 2^31-1 documents in all, is an error.
func Merge(ctx context.Context, path string, indexes ...*Index) error {
	return MergeWith(ctx, path, MergeOptions{}, indexes...)
}

// MergeOptions say how to merge. The zero value keeps every document.
type MergeOptions struct {
	// Replace removes, as [Index.Remove] does, each document whose name occurs in a later one of
	// the indexes. Documents of one index that share a name do not replace each other.
	Replace bool
	RemoveOptions
}

// MergeWith is [Merge] with options. With Replace, the names of all the indexes but the first are held in memory.
func MergeWith(ctx context.Context, path string, opts MergeOptions, indexes ...*Index) error {
	if err := checkMergeable(indexes); err != nil {
		return err
	}
	return rewrite(ctx, path, indexes, func(out *fileWriter) error {
		lastIndex := map[string]int{} // that has a name
		for i := 1; i < len(indexes) && opts.Replace; i++ {
			for doc := range indexes[i].documents {
				lastIndex[indexes[i].name(doc)] = i
			}
		}
		for i, x := range indexes {
			replaced := make([]bool, x.documents)
			for doc := 0; doc < x.documents && opts.Replace; doc++ {
				replaced[doc] = lastIndex[x.name(doc)] > i
			}
			if err := x.writeWithout(ctx, out, replaced, opts.RemoveOptions); err != nil {
				return err
			}
		}
		return nil
	})
}

func checkMergeable(indexes []*Index) error {
	if len(indexes) == 0 {
		return errors.New("there is no index to merge")
	}
	first, documents := indexes[0].opts, int64(0)
	for i, x := range indexes {
		if x.opts.Normalize != first.Normalize {
			return fmt.Errorf("the text of index %d was normalized differently (%v) from that of index 1 (%v)",
				i+1, x.opts.Normalize, first.Normalize)
		}
		if documents += int64(x.Documents()); documents > maxDocuments {
			return errTooManyDocuments
		}
	}
	return nil
}

// rewrite is write that fails with ErrChanged rather than undo a change to the file of a source.
func rewrite(ctx context.Context, path string, sources []*Index, addShards func(*fileWriter) error) error {
	return write(ctx, path, sources, func(out *fileWriter) error {
		for _, x := range sources {
			if x.file != nil {
				out.BasedOn(x.file)
			}
		}
		return addShards(out)
	})
}

// write replaces the file at path by the shards that addShards makes of sources, which stay open
// meanwhile. The file gets the options of the first.
func write(ctx context.Context, path string, sources []*Index, addShards func(*fileWriter) error) error {
	for _, x := range sources {
		reader := x.guard.tryEnter(0)
		if reader == nil {
			return ErrClosed
		}
		defer reader.leave()
	}
	out, err := createFile(ctx, path, sources[0].opts)
	if err != nil {
		return err
	}
	defer out.Abort()
	if err := addShards(out); err != nil {
		return err
	}
	return out.finish()
}
