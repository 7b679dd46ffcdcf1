package shard

import (
	"github.com/wavetop/wavetop/internal/fm"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/layout"
)

// Foresee prefetches what a search that has begun is likely to read, and if asked, the ranking after it.
func (s *Shard) Foresee(c *layout.Cursor, forRanking bool) {
	if len(c.Symbols) < 3 {
		return // the first steps of all searches read the same few blocks
	}
	var room [fm.Foreseen + 1]layout.Extent
	extents, row := fm.Foresee(room[:0], c)
	if forRanking {
		extents = s.ranker.AppendNear(extents, row-s.skipped)
	}
	kernel.Prefetch(extents)
}
