package fallback

import (
	"runtime"

	"github.com/wavetop/wavetop/internal/base/layout"
)

// Search is backward search in an FM-index, for several patterns at once. Each cursor
// takes up to steps (at least 1) backward steps, and each step uses up the last of its
// symbols. The cursors take turns, so that their cache misses overlap. A cursor whose
// interval becomes empty drops its other symbols. Search reports whether any cursor has
// symbols left.
func Search(cursors []layout.Cursor, steps int) (unfinished bool) {
	for unfinished = true; unfinished && steps > 0; steps-- {
		unfinished = false
		if len(cursors) > 1 {
			touchCursors(cursors)
		}
		for i := range cursors {
			c := &cursors[i]
			left := len(c.Symbols) - 1
			if left < 0 {
				continue
			}
			if symbol := c.Symbols[left]; c.Compressed != nil {
				c.Lo, c.Hi = compressedStep(c.Compressed, symbol, c.Lo), compressedStep(c.Compressed, symbol, c.Hi)
			} else {
				c.Lo, c.Hi = c.BWT.BackwardStepPair(symbol, c.Lo, c.Hi)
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

func touchCursors(cursors []layout.Cursor) {
	var sum uint64
	for i := range cursors {
		if c := &cursors[i]; len(c.Symbols) > 0 && c.Compressed == nil {
			sum += c.BWT.Touch(c.Lo) + c.BWT.Touch(c.Hi)
		}
	}
	runtime.KeepAlive(sum)
}

// BackwardStepPair is one step of backward search: it returns BackwardStep of a symbol of the
// BWT's alphabet at rows i and j, which are from 0 to Rows.
func BackwardStepPair(b *layout.BWT, symbol, i, j int) (lo, hi int) {
	return b.BackwardStepPair(byte(symbol), i, j)
}

// BackwardStepPairs replaces los[j] and his[j] by BackwardStepPair of symbols[j] at those rows.
func BackwardStepPairs(b *layout.BWT, symbols []uint16, los, his []int) {
	los, his = los[:len(symbols)], his[:len(symbols)]
	var sum uint64
	for j, lo := range los {
		sum += b.Touch(lo) + b.Touch(his[j])
	}
	runtime.KeepAlive(sum)
	for j, symbol := range symbols {
		los[j], his[j] = b.BackwardStepPair(byte(symbol), los[j], his[j])
	}
}
