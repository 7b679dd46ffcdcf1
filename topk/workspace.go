package topk

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/index/shard"
	"github.com/wavetop/wavetop/internal/index/tally"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

// A workspace is the memory of the queries under way on one goroutine: a search
// and a ranking for each pattern in each shard.
type workspace struct {
	id       int
	pattern  []byte // normalized
	symbols  []byte
	cursors  []layout.Cursor
	hints    []layout.Extent
	queries  []ranker.Query
	scratch  ranker.Scratch
	merged   tally.Best
	cutShort []lastAnswer
}

var (
	workspaceIDs atomic.Int32
	workspaces   = sync.Pool{New: func() any { return &workspace{id: int(workspaceIDs.Add(1))} }}
)

func getWorkspace() *workspace { return workspaces.Get().(*workspace) }

// put is not deferred: a workspace that a panic left half used is not reused.
func (w *workspace) put() {
	w.reset()
	workspaces.Put(w)
}

// put lets go of the indexes in a search too.
func (w *searchSpace) put() {
	w.multi.Release()
	w.workspace.put()
	w.workspace = nil
}

// reset leaves no pointer into an index. One would keep a closed index in memory, or
// point to where its file was mapped, which the garbage collector may not survive.
func (w *workspace) reset() {
	clear(w.cursors)
	for i := range w.queries {
		w.queries[i].Release()
	}
	w.symbols, w.cursors, w.queries = w.symbols[:0], w.cursors[:0], w.queries[:0]
}

// begin adds the searches for a pattern.
func (w *workspace) begin(x *Index, pattern []byte) {
	if x.opts.Normalize != 0 {
		w.pattern = x.opts.Normalize.append(w.pattern[:0], pattern)
		pattern = w.pattern
	}
	w.beginNormalized(x, pattern)
}

func (w *workspace) beginNormalized(x *Index, pattern []byte) {
	for i := range x.shards {
		w.cursors = append(w.cursors, layout.Cursor{})
		w.symbols, w.hints = x.shards[i].SetPattern(&w.cursors[len(w.cursors)-1], pattern, w.symbols, w.hints)
		w.prefetch()
	}
}

// search does the searches.
func (w *workspace) search(x *Index, forRanking bool) {
	if len(w.cursors) == 1 {
		x.shards[0].Begin(&w.cursors[0])
		x.shards[0].FinishSingle((*[1]layout.Cursor)(w.cursors), forRanking)
		return
	}
	for i := 0; i < len(w.cursors); {
		for j := range x.shards {
			x.shards[j].Begin(&w.cursors[i])
			w.hints = shard.AppendStepHints(w.hints, &w.cursors[i])
			w.prefetch()
			i++
		}
	}
	fm.Finish(w.cursors)
}

func (w *workspace) prefetch() {
	if len(w.hints) > 0 {
		kernel.Prefetch(w.hints)
		clear(w.hints)
		w.hints = w.hints[:0]
	}
}

// occurrences adds up the rows of the finished searches.
func (w *workspace) occurrences() int { return occurrences(w.cursors) }

func occurrences(cursors []layout.Cursor) (count int) {
	for i := range cursors {
		count += max(0, cursors[i].Hi-cursors[i].Lo)
	}
	return count
}

// count returns the occurrences of a pattern in the shards, those in removed documents included.
func (w *workspace) count(x *Index, pattern []byte) int {
	w.reset()
	w.begin(x, pattern)
	w.search(x, false)
	return w.occurrences()
}

// prepare fetches what the rankings of the finished searches need.
func (w *workspace) prepare(x *Index, k int) {
	w.queries = slices.Grow(w.queries[:0], len(w.cursors))[:len(w.cursors)]
	if x.answersDirectly() {
		for i := range w.cursors {
			x.shards[0].SetQuery(&w.queries[i], &w.cursors[i], k)
		}
		w.scratch.Prepare(w.queries)
		return
	}
	n := len(x.shards)
	for first := 0; first < len(w.cursors); first += n {
		cursors := w.cursors[first:][:n]
		all := occurrences(cursors)
		for i := range cursors {
			x.shards[i].SetQuery(&w.queries[first+i], &cursors[i], shareOf(k, cursors[i].Hi-cursors[i].Lo, all))
		}
	}
	w.scratch.FindLoci(w.queries)
	for first := 0; first < len(w.queries); first += n {
		w.ruleOut(x, w.queries[first:][:n], k)
	}
	w.scratch.PrepareFlanks(w.queries)
}

// answer returns the best documents for the given one of the prepared patterns.
// They are valid until the next call.
func (w *workspace) answer(x *Index, pattern, k int) []tally.Key {
	queries := w.queries[pattern*len(x.shards):][:len(x.shards)]
	if x.answersDirectly() {
		return w.scratch.Answer(&queries[0])
	}
	return w.merge(x, queries, k)
}

func appendKeys(dst []Hit, keys []tally.Key) []Hit {
	dst = slices.Grow(dst, len(keys))
	for _, key := range keys {
		dst = append(dst, Hit{int(key.Doc()), int(key.Freq())})
	}
	return dst
}
