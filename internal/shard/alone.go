package shard

import (
	"github.com/wavetop/wavetop/internal/fm"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/layout"
)

// FinishAlone is fm.Finish for a search that has no other to share its waits
// with. It prefetches on guesses instead, and if asked, for the ranking after it.
func (s *Shard) FinishAlone(cursors *[1]layout.Cursor, forRanking bool) {
	const worthGuessing = 3 // steps; the first of all searches read the same few blocks
	for c := &cursors[0]; len(c.Symbols) > 0; kernel.Search(cursors[:], fm.Foreseen) {
		if len(c.Symbols) < worthGuessing {
			continue
		}
		var room [fm.Foreseen + 1]layout.Extent
		extents, row := fm.Foresee(room[:0], c)
		if forRanking && len(c.Symbols) <= fm.Foreseen {
			extents = s.ranker.AppendNear(extents, row-s.skipped)
		}
		kernel.Prefetch(extents)
	}
}
