package fm

import "github.com/wavetop/wavetop/internal/base/layout"

// AppendPrefetchHints appends prefetch hints for up to steps backward steps of c: the blocks that
// they are likely to read. It also returns its estimate of c.Lo after those steps.
// A wrong hint costs time, but never changes a result.
//
// Each step's block depends on the step before, so a single search is a chain of cache
// misses. But a step can be estimated from the small table of codes alone, by taking
// the symbol to be spread evenly over the superblock and interpolating between its ranks
// at the two ends. Earlier errors fade, since each step scales them by the symbol's
// share of the rows. Where the text is near random, the whole chain then costs about one
// miss. Elsewhere a hint that is close still loads the page's address into the TLB.
func AppendPrefetchHints(dst []layout.Extent, c *layout.Cursor, steps int) (extents []layout.Extent, row int) {
	const blockBytes = 8 * layout.DigitBlockWords
	b, estimate := c.BWT, uint64(c.Lo)
	for i := len(c.Symbols) - 1; i >= max(0, len(c.Symbols)-steps); i-- {
		codes := b.Codes[int(c.Symbols[i])*(b.Superblocks+1)+int(estimate/layout.BWTSuperblockRows):][:2]
		from, to := uint64(layout.Code(codes[0]).Base()), uint64(layout.Code(codes[1]).Base())
		estimate = min(from+(to-from)*(estimate%layout.BWTSuperblockRows)/layout.BWTSuperblockRows, uint64(b.Rows))
		// No step follows the first symbol of the pattern. For the others, take the two blocks boundary the estimate.
		if i > 0 {
			boundary := int((estimate+layout.BlockDigits/2)/layout.BlockDigits) * blockBytes
			dst = append(dst, layout.ExtentOf(b.Blocks, boundary-blockBytes, boundary+blockBytes))
		}
	}
	return dst, int(estimate)
}
