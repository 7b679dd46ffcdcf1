package blockbwt

import "github.com/wavetop/wavetop/internal/base/layout"

// Begin sets c to search backwards for a pattern, which must not be empty.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	*c = layout.Cursor{Compressed: &x.bwt, Symbols: pattern[:last], Lo: x.Start(int(pattern[last])), Hi: x.Start(int(pattern[last]) + 1)}
}
