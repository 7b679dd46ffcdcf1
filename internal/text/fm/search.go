package fm

import (
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
)

// Begin starts a backward search for a pattern, which must not be empty: it sets c to the
// rows of the last symbol. The cursor borrows the pattern.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	c.BWT, c.Compressed, c.Symbols = &x.BWT, nil, pattern[:last]
	c.Lo, c.Hi = x.Start(int(pattern[last])), x.Start(int(pattern[last])+1)
}

// Finish runs backward searches to their ends. They take their steps in turn, so that
// their cache misses overlap. Those that found nothing end with Lo >= Hi.
func Finish(cursors []layout.Cursor) {
	const steps = 32 // of one call, during which the garbage collector cannot stop this goroutine
	for kernel.Search(cursors, steps) {
	}
}
