package shard

import (
	"context"
	"slices"

	"github.com/wavetop/wavetop/internal/base/parallel"
	"github.com/wavetop/wavetop/internal/text/alphabet"
)

// EachText calls visit with the text of each of docs, which must rise. Unlike Texts it holds only
// one document at a time, or a mebibyte of short ones: a text is valid during its call.
// Without samples it first takes an LF step for each symbol of the shard.
func (s *Shard) EachText(ctx context.Context, docs []uint32, visit func(doc int, text []byte) error) (err error) {
	if !s.startsRise() {
		return errStarts
	}
	run := runReader{shard: s, readers: make([]reader, parallel.Workers())}
	if !s.HasText() && len(docs) > 0 {
		if run.endRows, err = s.endRows(ctx); err != nil {
			return err
		}
	}
	for len(docs) > 0 {
		const runBytes = 1 << 20
		first, n := int(docs[0]), 1
		start := s.starts.Get(first)
		for n < len(docs) && int(docs[n]) == first+n && s.starts.Get(first+n+1)-start <= runBytes {
			n++
		}
		if err := run.read(ctx, first, first+n); err != nil {
			return err
		}
		for doc := first; doc < first+n; doc++ {
			if err := visit(doc, run.text[s.starts.Get(doc)-start:s.starts.Get(doc+1)-start-1]); err != nil {
				return err
			}
		}
		docs = docs[n:]
	}
	return nil
}

// startsRise reports whether the documents lie in the text one after another, as they do unless the shard is damaged.
func (s *Shard) startsRise() bool {
	for doc := range s.Documents() {
		if s.starts.Uint64(doc) >= s.starts.Uint64(doc+1) {
			return false
		}
	}
	return s.starts.Uint64(s.Documents()) <= uint64(s.fm.Rows())
}

// A runReader reads runs of consecutive documents, on all cores.
type runReader struct {
	shard   *Shard
	readers []reader
	endRows []uint32 // where to start, if there are no samples
	text    []byte
}

// read sets text to documents lo to hi-1, with a byte between each two.
func (run *runReader) read(ctx context.Context, lo, hi int) error {
	s := run.shard
	start := s.starts.Get(lo)
	size := s.starts.Get(hi) - 1 - start
	run.text = slices.Grow(run.text[:0], size)[:size]
	if s.HasText() {
		return parallel.ForWorkers(ctx, len(run.readers), size, 1<<16, func(worker, from, to int) {
			s.seek(&run.readers[worker], start+to)
			s.read(&run.readers[worker], start+from, run.text[from:to])
		})
	}
	return parallel.ForWorkers(ctx, len(run.readers), hi-lo, 1, func(worker, i, _ int) {
		r, from, to := &run.readers[worker], s.starts.Get(lo+i), s.starts.Get(lo+i+1)-1
		// With no samples to meet, the position only has to be large enough.
		r.position, r.row, r.offset, r.symbol = s.fm.Rows()-1, int(run.endRows[lo+i]), to, alphabet.End
		s.read(r, from, run.text[from-start:to-start])
	})
}

// endRows returns the row of each document's End. Those are the first rows, in an order that is
// not stored. But LF steps lead from each to the End before it, and the last is in row 0.
func (s *Shard) endRows(ctx context.Context) ([]uint32, error) {
	previous := make([]uint32, s.Documents())
	if err := parallel.For(ctx, len(previous), 4*maxChains, func(_, next, limit int) {
		var origins [maxChains]int
		c := new(chains)
		for steps := 0; steps < s.fm.Rows() && (c.n > 0 || next < limit); steps++ { // only a damaged shard runs out of steps
			if steps%1024 == 0 && ctx.Err() != nil {
				return
			}
			for ; c.n < maxChains && next < limit; c.n, next = c.n+1, next+1 {
				c.rows[c.n], origins[c.n] = next, next
			}
			s.lf(c)
			for i := c.n - 1; i >= 0; i-- {
				if c.symbols[i] == alphabet.End {
					previous[origins[i]] = uint32(min(c.rows[i], len(previous)-1))
					c.n--
					c.rows[i], origins[i] = c.rows[c.n], origins[c.n]
				}
			}
		}
	}); err != nil {
		return nil, err
	}
	rows := make([]uint32, len(previous))
	for doc := len(rows) - 1; doc > 0; doc-- {
		rows[doc-1] = previous[rows[doc]]
	}
	return rows, nil
}
