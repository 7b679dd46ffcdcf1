package fallback

import "github.com/wavetop/wavetop/internal/base/layout"

// Search moves each cursor back over up to steps (at least 1) of its symbols, the cursors
// taking turns so that their cache misses overlap. A cursor whose rows run out
// drops its other symbols. Search reports whether any cursor has symbols left.
func Search(cursors []layout.Cursor, steps int) (unfinished bool) {
	for unfinished = true; unfinished && steps > 0; steps-- {
		unfinished = false
		for i := range cursors {
			c := &cursors[i]
			left := len(c.Symbols) - 1
			if left < 0 {
				continue
			}
			c.Lo, c.Hi = c.BWT.StepBack(c.Symbols[left], c.Lo), c.BWT.StepBack(c.Symbols[left], c.Hi)
			if c.Lo >= c.Hi {
				left = 0
			}
			c.Symbols = c.Symbols[:left]
			unfinished = unfinished || left > 0
		}
	}
	return unfinished
}
