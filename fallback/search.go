package fallback

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/layout"
)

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
			c.Lo, c.Hi = StepBack(c.BWT, c.Symbols[left], c.Lo), StepBack(c.BWT, c.Symbols[left], c.Hi)
			if c.Lo >= c.Hi {
				left = 0
			}
			c.Symbols = c.Symbols[:left]
			unfinished = unfinished || left > 0
		}
	}
	return unfinished
}

// StepBack returns the number of suffixes that are less than symbol followed by
// the suffix in row.
func StepBack(b *layout.BWT, symbol byte, row int) int {
	code := b.Code(symbol, row)
	before := 0
	if code.Run() != layout.RunAbsent {
		before = RankDigit(b.Block(0, row), code.First(), uint(row)%layout.BlockDigits)
	}
	if code.Run() > layout.RunAbsent {
		before = RankDigit(b.Block(code.Run(), before), code.Second(), uint(before)%layout.BlockDigits)
	}
	return int(min(uint(code.Row())+uint(before), uint(b.Rows)))
}

// RankDigit returns how often digit occurs in a run before place i of this block.
func RankDigit(block *layout.DigitBlock, digit, i uint) int {
	const planes = layout.PlaneWords
	d := uint64(digit)
	flip0, flip1, flip2, flip3 := d&1-1, d>>1&1-1, d>>2&1-1, d>>3&1-1
	matches := func(w uint) uint64 {
		return (block[w] ^ flip0) & (block[planes+w] ^ flip1) & (block[2*planes+w] ^ flip2) & (block[3*planes+w] ^ flip3)
	}
	// Whole words are masked in, since a branch here would wait for the miss.
	word := uint64(i / 64)
	return int(uint16(block[layout.CountsWord+digit/4%4]>>(digit%4*16))) +
		bits.OnesCount64(matches(0)&-((word+1)>>1)) +
		bits.OnesCount64(matches(1)&-(word>>1)) +
		bits.OnesCount64(matches(i/64)&(1<<(i%64)-1))
}
