package topk

import (
	"context"
	"fmt"

	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/store/container"
	"github.com/wavetop/wavetop/internal/text/normal"
)

// The sections of an index file, which docs/format.md specifies.
const optionsSection, partSection, unicodeSection = "options", "part", "unicode"

func shardSection(i int) string           { return fmt.Sprintf("shard %d", i) }
func removedSection(i int) string         { return fmt.Sprintf("shard %d removed", i) }
func removedTextsSection(i, j int) string { return fmt.Sprintf("shard %d removed texts %d", i, j) }

// A builtShard is a shard with the options that it was built with, which may differ
// from its neighbours' after a merge. The methods of Shard include its removed documents.
type builtShard struct {
	*shard.Shard
	opts    savedOptions
	removed removal
}

// Encode saves all but the removal.
func (s builtShard) Encode(w *codec.Writer) {
	s.opts.Encode(w)
	s.Shard.Encode(w)
}

// Encode saves all but the texts.
func (r removal) Encode(w *codec.Writer) { codec.PutArray(w, r.docs) }

// unicodeVersion saves the version that normalization follows.
type unicodeVersion struct{}

func (unicodeVersion) Encode(w *codec.Writer) { w.Int(normal.UnicodeVersion) }

// A fileWriter writes an index a shard at a time.
type fileWriter struct {
	*container.Writer
	opts         savedOptions
	part         InputPart
	shards       int
	noExtract    bool // whether a shard has it
	removedTexts int  // of the last shard
}

func createFile(ctx context.Context, path string, opts savedOptions) (*fileWriter, error) {
	w, err := container.Create(ctx, path)
	return &fileWriter{Writer: w, opts: opts}, err
}

// add writes a shard with its removal.
func (w *fileWriter) add(s builtShard) error {
	w.shards, w.removedTexts, w.noExtract = w.shards+1, 0, w.noExtract || s.opts.NoExtract
	if err := w.Add(shardSection(w.shards-1), s); err != nil || len(s.removed.docs) == 0 {
		return err
	}
	if err := w.Add(removedSection(w.shards-1), s.removed); err != nil {
		return err
	}
	for _, part := range s.removed.texts {
		if err := w.addRemovedTexts(part); err != nil {
			return err
		}
	}
	return nil
}

// addRemovedTexts adds to the removal of the last shard.
func (w *fileWriter) addRemovedTexts(part builtShard) error {
	w.removedTexts++
	return w.Add(removedTextsSection(w.shards-1, w.removedTexts-1), part)
}

func (w *fileWriter) finish() error {
	if w.shards > 0 {
		w.opts.NoExtract, w.opts.given.NoExtract = w.noExtract, w.noExtract
	}
	if w.opts.Normalize.needsUnicode() {
		if err := w.Add(unicodeSection, unicodeVersion{}); err != nil {
			return err
		}
	}
	if w.part.Of > 0 {
		if err := w.Add(partSection, savedPart(w.part)); err != nil {
			return err
		}
	}
	if err := w.Add(optionsSection, w.opts); err != nil {
		return err
	}
	return w.Commit()
}
