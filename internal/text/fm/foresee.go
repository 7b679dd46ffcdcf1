package fm

import "github.com/wavetop/wavetop/internal/base/layout"

// Foresee guesses the rows of a search's next steps, appends their blocks
// for the caller to prefetch, and returns the guess for the last row.
//
// A search is a chain of cache misses, but a guess needs only the small table of
// codes: it takes a symbol to be spread evenly over its stretch. Errors shrink at
// each step as the interval does. Where the text is near random, the whole chain
// then costs about one miss. Elsewhere a near miss still loads the page's address.
func Foresee(dst []layout.Extent, c *layout.Cursor, steps int) (extents []layout.Extent, row int) {
	const blockBytes = 8 * layout.DigitBlockWords
	b, guess := c.BWT, uint64(c.Lo)
	for i := len(c.Symbols) - 1; i >= max(0, len(c.Symbols)-steps); i-- {
		codes := b.Codes[int(c.Symbols[i])*(b.Stretches+1)+int(guess/layout.StretchRows):][:2]
		from, to := uint64(layout.Code(codes[0]).Row()), uint64(layout.Code(codes[1]).Row())
		guess = min(from+(to-from)*(guess%layout.StretchRows)/layout.StretchRows, uint64(b.Rows))
		if i > 0 {
			nearest := int((guess+layout.BlockDigits/2)/layout.BlockDigits) * blockBytes
			dst = append(dst, layout.ExtentOf(b.Blocks, nearest-blockBytes, nearest+blockBytes))
		}
	}
	return dst, int(guess)
}
