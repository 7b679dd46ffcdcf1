package corpus

import (
	"bytes"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/mathext/prng"
)

// standardCount is how many patterns of 3 bytes are drawn before those of 8.
const standardCount = 10_000

// Patterns returns count substrings of m bytes from random places, or none if
// the documents are too short for that. They lie back to back in memory.
//
// Places are drawn as Python's random.Random(1).randrange does it, so that figures
// can be compared with those from scripts.
func (c *Collection) Patterns(m, count int) [][]byte {
	rng := prng.NewMT19937()
	rng.SeedFromKeys([]uint32{1})
	if m == 8 {
		c.draw(rng, 3, standardCount)
	}
	return c.draw(rng, m, count)
}

func (c *Collection) draw(rng *prng.MT19937, m, count int) [][]byte {
	const patience = 1000 // tries a pattern
	places, all := max(len(c.Text)-m, 0), make([]byte, 0, m*count)
	for tries := 0; len(all) < cap(all); tries++ {
		if tries > patience*count {
			return nil
		}
		at := rng.Uint32() >> (32 - bits.Len32(uint32(places)))
		if at < uint32(places) && !slices.Contains(c.Text[at:][:m], End) {
			all = append(all, c.Text[at:][:m]...)
		}
	}
	return slices.Collect(slices.Chunk(all, m))
}

// Scrambled returns patterns of m bytes that are unlikely to occur, though each of their bytes does.
func (c *Collection) Scrambled(m, count int) [][]byte {
	return slices.Collect(slices.Chunk(bytes.Join(c.Patterns(1, m*count), nil), m))
}
