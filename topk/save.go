package topk

import "context"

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
// meanwhile. The file gets the options and the InputPart of the first.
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
	out.part = sources[0].part
	if err := addShards(out); err != nil {
		return err
	}
	return out.finish()
}
