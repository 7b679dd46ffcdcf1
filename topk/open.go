package topk

import (
	"errors"
	"fmt"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/container"
	"github.com/wavetop/wavetop/internal/text/normal"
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
	in := fileReader{File: file}
	var opts savedOptions
	in.decode(optionsSection, func(r *codec.Reader) { opts = decodeOptions(r, file.Version()) })
	version := normal.UnicodeVersion // as in format version 1, which does not record it
	if in.has(unicodeSection) {
		in.decode(unicodeSection, func(r *codec.Reader) { version = r.Int() })
	}
	if in.err == nil && version != normal.UnicodeVersion {
		return nil, file.Refuse(ErrNewer, fmt.Sprintf("its text is normalized by Unicode %d, and patterns would be by Unicode %d", version, normal.UnicodeVersion))
	}
	var part InputPart
	if in.has(partSection) {
		in.decode(partSection, func(r *codec.Reader) { part = decodePart(r) })
	}
	var shards []builtShard
	for i, documents := 0, int64(0); in.has(shardSection(i)); i++ {
		s := in.shard(shardSection(i))
		if in.has(removedSection(i)) {
			s.removed = in.removal(i, s.Documents())
		}
		if in.err != nil {
			break
		}
		if documents += int64(s.liveDocuments()); documents > maxDocuments {
			return nil, file.Refuse(ErrDamaged, "it has too many documents")
		}
		shards = append(shards, s)
	}
	if in.err != nil {
		return nil, in.err
	}
	if in.sections != len(file.Names()) {
		return nil, file.Refuse(ErrDamaged, "it has a section that is no part of an index")
	}
	x := newIndex(opts, shards)
	x.part = part
	return x, nil
}

// A fileReader decodes sections until one fails.
type fileReader struct {
	*container.File
	sections int // that have been decoded
	err      error
}

func (in *fileReader) has(section string) bool {
	_, found := in.Section(section)
	return found && in.err == nil
}

func (in *fileReader) decode(section string, decode func(*codec.Reader)) {
	if in.err == nil {
		in.sections, in.err = in.sections+1, in.Decode(section, decode)
	}
}

func (in *fileReader) shard(section string) (s builtShard) {
	decodeShard := shard.Decode
	if in.Version() == 1 {
		decodeShard = shard.DecodeVersion1
	}
	in.decode(section, func(r *codec.Reader) { s.opts, s.Shard = decodeOptions(r, in.Version()), decodeShard(r) })
	return s
}

// removal decodes what has been removed from shard i, which has so many documents.
func (in *fileReader) removal(i, documents int) (removed removal) {
	texts := 0
	for j := 0; in.has(removedTextsSection(i, j)) && texts < documents; j++ {
		if part := in.shard(removedTextsSection(i, j)); in.err == nil {
			removed.texts, texts = append(removed.texts, part), texts+part.Documents()
		}
	}
	in.decode(removedSection(i), func(r *codec.Reader) {
		removed.docs = codec.Array[uint32](r)
		r.Check(len(removed.docs) == texts && texts < documents, "the removed documents and their texts differ in number")
		for j, doc := range removed.docs {
			r.Check(doc < uint32(documents) && (j == 0 || removed.docs[j-1] < doc), "the removed documents are out of order")
		}
	})
	return removed
}
