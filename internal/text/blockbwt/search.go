package blockbwt

import "github.com/wavetop/wavetop/internal/base/layout"

// Begin sets c to search backwards for a pattern, which must not be empty.
func (x *Index) Begin(c *layout.Cursor, pattern []byte) {
	last := len(pattern) - 1
	*c = layout.Cursor{Compressed: &x.bwt, Symbols: pattern[:last], Lo: x.Start(int(pattern[last])), Hi: x.Start(int(pattern[last]) + 1)}
}

// AppendPrefetchHints appends the memory that up to steps backward steps of c are likely to
// read, and returns its estimate of c.Lo after them. As in package fm, it estimates a step from the
// bases alone, as if the symbol were spread evenly over its superblock. The first step needs no estimate.
func AppendPrefetchHints(dst []layout.Extent, c *layout.Cursor, steps int) (extents []layout.Extent, row int) {
	b, row := c.Compressed, c.Lo
	if c.Hi>>layout.CompressedBlockShift != row>>layout.CompressedBlockShift {
		dst = append(dst, b.BlockExtent(c.Hi))
	}
	for i := len(c.Symbols) - 1; i >= max(0, len(c.Symbols)-steps); i-- {
		symbol, super := int(c.Symbols[i]), row>>layout.CompressedSuperblockShift
		mask := 8 * (symbol*b.Superblocks + super)
		dst = append(dst, b.BlockExtent(row), layout.ExtentOf(b.Masks, mask, mask))
		from, to := uint64(b.Bases[super*b.Symbols+symbol]), uint64(b.Bases[(super+1)*b.Symbols+symbol])
		row = int(min(from+(to-from)*uint64(uint16(row))>>layout.CompressedSuperblockShift, uint64(b.Rows)))
	}
	return dst, row
}
