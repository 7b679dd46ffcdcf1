package topk

import "context"

// Build indexes docs on all cores, in near-linear time and the memory that
// [Options.MemoryFor] estimates, the text included. It neither changes nor keeps docs,
// which may be empty. For more text than fits in memory, see [Builder].
//
// It fails on options that do not resolve, a document over 1 GiB, more than 2^31-1
// documents, or with [ErrMemory]. It returns ctx.Err() soon after ctx is cancelled.
func Build(ctx context.Context, docs []Document, opts Options) (*Index, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	var shards []builtShard
	b := newShardBuilder(ctx, opts, func(s builtShard) error {
		shards = append(shards, s)
		return nil
	})
	b.texts, b.names = make([][]byte, 0, len(docs)), make([]string, 0, len(docs))
	total := 0
	for _, doc := range docs {
		total += len(doc.Text) + 1
	}
	b.reportShareOf(total)
	for _, doc := range docs {
		if err := b.add(doc, asIs); err != nil {
			return nil, err
		}
	}
	if err := b.flush(); err != nil {
		return nil, err
	}
	return newIndex(opts.saved(), shards), nil
}

func asIs(text []byte) []byte { return text }
