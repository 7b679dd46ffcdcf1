package topk

import (
	"bytes"
	"context"
	"fmt"
	"slices"
)

// RemoveOptions govern the indexing that [Index.Remove] does. The zero value sets no limit.
type RemoveOptions struct {
	Memory   int64          // as in [Options]
	Progress func(Progress) // as in [Options], for each shard that is built
}

// Remove saves the index without some of its documents, given in any order. The others are
// numbered from 0 again, and answer as a fresh index of them would. x itself does not change.
// path is replaced as by [Merge]. Remove panics if there is no such document.
//
// It takes the time to copy the index, and to index the removed text: counts are corrected with that.
// So the text stays in the file, where no query sees it, until [Index.Compact], or until
// most of its shard is removed and the rest is rebuilt. With NoExtract, Remove also has
// to read through each shard that it removes from.
func (x *Index) Remove(ctx context.Context, path string, docs []int, opts RemoveOptions) error {
	removed := make([]bool, x.documents)
	for _, doc := range docs {
		x.checkDocument(doc)
		removed[doc] = true
	}
	return rewrite(ctx, path, []*Index{x}, func(out *fileWriter) error { return x.writeWithout(ctx, out, removed, opts) })
}

// writeWithout writes the shards of x, less the documents that are marked in removed.
func (x *Index) writeWithout(ctx context.Context, out *fileWriter, removed []bool, opts RemoveOptions) error {
	if err := (Options{Memory: opts.Memory}).check(); err != nil {
		return err
	}
	if opts.Memory > 0 && x.file != nil {
		out.ReleaseCopied(x.file)
	}
	for i, s := range x.shards {
		var docs []uint32
		for live, gone := range removed[x.firsts[i]:][:s.liveDocuments()] {
			if gone {
				docs = append(docs, uint32(s.ownNumber(live)))
			}
		}
		if err := s.writeWithout(ctx, out, docs, opts); err != nil {
			return err
		}
	}
	return nil
}

// writeWithout writes s less some more documents, whose own numbers rise. It works on a copy of s.
func (s builtShard) writeWithout(ctx context.Context, out *fileWriter, docs []uint32, limits RemoveOptions) error {
	if len(docs) == 0 {
		return out.add(s)
	}
	opts := s.opts.given
	opts.Memory, opts.Progress = limits.Memory, limits.Progress
	s.removed.docs = slices.Concat(s.removed.docs, docs)
	slices.Sort(s.removed.docs)
	if 2*s.weight(s.removed.docs) > int64(s.TextSize()+s.Documents()) {
		b := newShardBuilder(ctx, opts, out.add)
		if err := b.addLive(&s); err != nil {
			return err
		}
		return b.flush()
	}

	// Each shard of removed texts adds to the time of Count. So the last ones are built again with the
	// new texts unless they are much larger, which keeps their number logarithmic.
	b := newShardBuilder(ctx, opts, out.addRemovedTexts)
	parts, kept := s.removed.texts, len(s.removed.texts)
	for weight, count := s.weight(docs), len(docs); kept > 0; kept-- {
		last := int64(parts[kept-1].TextSize() + parts[kept-1].Documents())
		if count += parts[kept-1].Documents(); last > 2*weight || b.exceeds(b.rate.of(weight+last, 0, count)) {
			break
		}
		weight += last
	}
	s.removed.texts = parts[:kept]
	if err := out.add(s); err != nil {
		return err
	}
	for _, part := range parts[kept:] {
		if err := b.addLive(&part); err != nil {
			return err
		}
	}
	if err := s.EachText(ctx, docs, func(own int, text []byte) error {
		if err := b.checkSize(s.Name(own), text); err != nil {
			return fmt.Errorf("to be removed, %w", err)
		}
		return b.addNormalized(Document{Text: text}, bytes.Clone)
	}); err != nil {
		return err
	}
	return b.flush()
}

// weight returns the bytes in some documents, with one for each end.
func (s *builtShard) weight(docs []uint32) (sum int64) {
	for _, own := range docs {
		sum += int64(s.DocumentSize(int(own))) + 1
	}
	return sum
}
