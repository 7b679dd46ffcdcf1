package corpus

import (
	"bytes"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/mathext/prng"
)

// The paper's patterns have 3 and 8 bytes. Both come from one stream of random numbers, in which
// standardCount patterns of 3 bytes precede those of 8.
const standardCount = 10_000

// PatternLengths holds the lengths of the paper's patterns, which most benchmarks use.
var PatternLengths = []int{3, 8}

// Patterns returns count substrings of m bytes from random positions, or none if
// the documents are too short for that. They lie back to back in memory.
//
// Positions are drawn as Python's random.Random(1).randrange does it, so that figures
// can be compared with those from scripts.
func (c *Collection) Patterns(m, count int) [][]byte {
	rng := prng.NewMT19937()
	rng.SeedFromKeys([]uint32{1})
	if m == 8 {
		c.draw(rng, 3, standardCount)
	}
	return c.draw(rng, m, count)
}

// draw draws positions until count of them start m bytes within one document. It returns nil if that takes
// too many tries.
func (c *Collection) draw(rng *prng.MT19937, m, count int) [][]byte {
	const triesPerPattern = 1000
	positions, all := max(len(c.Text)-m, 0), make([]byte, 0, m*count)
	for tries := 0; len(all) < cap(all); tries++ {
		if tries > triesPerPattern*count {
			return nil
		}
		at := rng.Uint32() >> (32 - bits.Len32(uint32(positions)))
		if at < uint32(positions) && !slices.Contains(c.Text[at:][:m], Terminator) {
			all = append(all, c.Text[at:][:m]...)
		}
	}
	return slices.Collect(slices.Chunk(all, m))
}

// AbsentPatterns returns patterns of m bytes that are unlikely to occur, though each of their bytes does.
func (c *Collection) AbsentPatterns(m, count int) [][]byte {
	return slices.Collect(slices.Chunk(bytes.Join(c.Patterns(1, m*count), nil), m))
}
