package shard

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

// FinishSingle is fm.Finish for a single search. With no others whose cache misses
// could overlap with its own, it estimates the rows of its next steps and prefetches
// those. With forRanking it also prefetches the documents where it expects to end.
func (s *Shard) FinishSingle(cursors *[1]layout.Cursor, forRanking bool) {
	const worthGuessing = 3 // steps; the first steps of all searches read the same few blocks
	steps := kernel.SearchPrefetch.Get()
	if steps == 0 || cursors[0].Compressed != nil {
		fm.Finish(cursors[:])
		return
	}
	for c := &cursors[0]; len(c.Symbols) > 0; kernel.Search(cursors[:], steps) {
		if len(c.Symbols) < worthGuessing {
			continue
		}
		var room [kernel.MaxSearchPrefetch + 1]layout.Extent
		extents, row := fm.AppendPrefetchHints(room[:0], c, steps)
		if forRanking && len(c.Symbols) <= steps {
			extents = s.ranker.AppendRowHints(extents, row-s.firstRow)
		}
		kernel.Prefetch(extents)
	}
}
