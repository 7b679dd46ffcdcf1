package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Search is backward search in an FM-index, for several patterns at once. Each cursor
// takes up to steps (at least 1) backward steps, and each step uses up the last of its
// symbols. The cursors take turns, so that their cache misses overlap. A cursor whose
// interval becomes empty drops its other symbols. Search reports whether any cursor has
// symbols left.
func Search(cursors []layout.Cursor, steps int) (unfinished bool) {
	for unfinished = true; unfinished && steps > 0; steps-- {
		unfinished = false
		for i := range cursors {
			c := &cursors[i]
			left := len(c.Symbols) - 1
			if left < 0 {
				continue
			}
			if symbol := c.Symbols[left]; c.Compressed != nil {
				c.Lo, c.Hi = compressedStep(c.Compressed, symbol, c.Lo), compressedStep(c.Compressed, symbol, c.Hi)
			} else {
				c.Lo, c.Hi = c.BWT.BackwardStep(symbol, c.Lo), c.BWT.BackwardStep(symbol, c.Hi)
			}
			if c.Lo >= c.Hi {
				left = 0
			}
			c.Symbols = c.Symbols[:left]
			unfinished = unfinished || left > 0
		}
	}
	return unfinished
}

// BackwardStepPair is one step of backward search: it returns BackwardStep of a symbol of the
// BWT's alphabet at rows i and j, which are from 0 to Rows.
func BackwardStepPair(b *layout.BWT, symbol, i, j int) (lo, hi int) {
	return b.BackwardStep(byte(symbol), i), b.BackwardStep(byte(symbol), j)
}
