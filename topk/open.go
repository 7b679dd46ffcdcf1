package topk

import (
	"errors"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/container"
)

// OpenOptions say how to open an index. The zero value checks every byte.
type OpenOptions struct {
	// NoVerify skips the checksums of a trusted file, so that it opens at once.
	// A damaged file may then give wrong answers, but does no other harm.
	NoVerify bool

	_ [0]func() // not comparable, so that fields of any type can be added
}

// Open checks an index file against its checksums, at memory speed, and maps it
// to be queried in place. The file may be replaced while it is open, as Save does,
// but not written to. Call [Index.Close] to release it.
//
// An error names the file and the cause. It wraps [ErrNotIndex], [ErrNewer], [ErrDamaged]
// or the system's error, unless path is not a regular file or is too large for a 32-bit program.
func Open(path string) (*Index, error) { return OpenWith(path, OpenOptions{}) }

// OpenWith is [Open] with options. With NoVerify it reads little more than the headers of
// each shard, except on a big-endian machine, which has to copy the arrays.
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
	if err := file.Decode(optionsSection, func(r *codec.Reader) { opts = decodeOptions(r, file.Version()) }); err != nil {
		return nil, err
	}
	decodeShard := shard.Decode
	if file.Version() == 1 {
		decodeShard = shard.DecodeVersion1
	}
	shards, documents := make([]builtShard, len(file.Names())-1), 0
	for i := range shards {
		if err := file.Decode(shardSection(i), func(r *codec.Reader) {
			shards[i] = builtShard{opts: decodeOptions(r, file.Version()), Shard: decodeShard(r)}
			if r.Check(shards[i].Documents() <= maxDocuments-documents, "there are too many documents") {
				documents += shards[i].Documents()
			}
		}); err != nil {
			return nil, err
		}
	}
	return newIndex(Options(opts), shards), nil
}
