package shard

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/index/ranker"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/text/blockbwt"
	"github.com/wavetop/wavetop/internal/text/fm"
)

// A search has three parts, so that the searches of a batch can do each together: SetPattern,
// Begin, and then fm.Finish or FinishSingle. SetPattern and AppendStepHints append what the
// next part will read to hints, for the caller to prefetch.

// SetPattern gives c the symbols of pattern, or none if it cannot occur. They are appended to buffer.
func (s *Shard) SetPattern(c *layout.Cursor, pattern, buffer []byte, hints []layout.Extent) ([]byte, []layout.Extent) {
	*c = layout.Cursor{}
	if len(pattern) < s.fm.Rows() {
		if extended, ok := s.alphabet.AppendEncoded(buffer, pattern); ok {
			c.Symbols = extended[len(buffer):]
			return extended, s.qgrams.AppendPrefetchHints(hints, c.Symbols)
		}
	}
	return buffer, hints
}

// Begin gives c the interval of as many of its last symbols as a table has.
func (s *Shard) Begin(c *layout.Cursor) {
	if len(c.Symbols) == 0 {
		return
	}
	q, lo, hi := s.qgrams.Longest(c.Symbols)
	if q == 0 {
		s.fm.Begin(c, c.Symbols)
		return
	}
	rows := uint32(s.fm.Rows())
	s.fm.Begin(c, c.Symbols[:len(c.Symbols)-q+1])
	c.Lo, c.Hi = int(min(lo, rows)), int(min(hi, rows))
}

// AppendStepHints appends the memory of the next step of c. The Search kernel prefetches for
// the later ones, and in a plain FM-index the first step's few misses overlap by themselves.
func AppendStepHints(hints []layout.Extent, c *layout.Cursor) []layout.Extent {
	if c.Compressed != nil && len(c.Symbols) > 0 {
		hints, _ = blockbwt.AppendPrefetchHints(hints, c, 1)
	}
	return hints
}

// FinishSingle is fm.Finish for a single search. With no others whose cache misses
// could overlap with its own, it estimates the rows of its next steps and prefetches
// those. With forRanking it also prefetches the documents where it expects to end.
func (s *Shard) FinishSingle(cursors *[1]layout.Cursor, forRanking bool) {
	const worthEstimating = 3 // steps
	steps := kernel.SearchPrefetch.Get()
	if steps == 0 {
		fm.Finish(cursors[:])
		return
	}
	for c := &cursors[0]; len(c.Symbols) > 0; kernel.Search(cursors[:], steps) {
		if len(c.Symbols) < worthEstimating && c.Compressed == nil {
			continue
		}
		var room [2*kernel.MaxSearchPrefetch + 4]layout.Extent
		var extents []layout.Extent
		var row int
		if c.Compressed != nil {
			extents, row = blockbwt.AppendPrefetchHints(room[:0], c, steps)
		} else {
			extents, row = fm.AppendPrefetchHints(room[:0], c, steps)
		}
		if forRanking && len(c.Symbols) <= steps {
			extents = s.ranker.AppendRowHints(extents, row-s.firstRow)
		}
		kernel.Prefetch(extents)
	}
}

// interval returns the rows of pattern, as the ranker numbers them.
func (s *Shard) interval(pattern []byte) (lo, hi int) {
	var cursor [1]layout.Cursor
	s.SetPattern(&cursor[0], pattern, nil, nil)
	s.Begin(&cursor[0])
	s.FinishSingle(&cursor, false)
	return s.rankerRows(&cursor[0])
}

// SetQuery sets q to rank the rows that c found.
func (s *Shard) SetQuery(q *ranker.Query, c *layout.Cursor, k int) {
	lo, hi := s.rankerRows(c)
	q.Set(s.ranker, lo, hi, k)
}

// rankerRows returns the interval that c found, as the ranker numbers it.
func (s *Shard) rankerRows(c *layout.Cursor) (lo, hi int) {
	if c.Lo < s.firstRow || c.Lo >= c.Hi {
		return 0, 0
	}
	return c.Lo - s.firstRow, c.Hi - s.firstRow
}
