package shard

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/fm"
)

// FinishAlone is fm.Finish for a search that has no other to share its waits
// with. It prefetches on guesses instead, and if asked, for the ranking after it.
func (s *Shard) FinishAlone(cursors *[1]layout.Cursor, forRanking bool) {
	const worthGuessing = 3 // steps; the first of all searches read the same few blocks
	steps := kernel.SearchPrefetch.Get()
	if steps == 0 {
		fm.Finish(cursors[:])
		return
	}
	for c := &cursors[0]; len(c.Symbols) > 0; kernel.Search(cursors[:], steps) {
		if len(c.Symbols) < worthGuessing {
			continue
		}
		var room [kernel.MaxSearchPrefetch + 1]layout.Extent
		extents, row := fm.Foresee(room[:0], c, steps)
		if forRanking && len(c.Symbols) <= steps {
			extents = s.ranker.AppendNear(extents, row-s.skipped)
		}
		kernel.Prefetch(extents)
	}
}
