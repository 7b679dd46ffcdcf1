// Package huffman is a canonical, length-limited Huffman code over integers.
package huffman

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// MaxLength is the most bits that a symbol takes.
const MaxLength = 32

const guideBits = 10

// A Code reads symbols. It is saved as the number of codes of each length and
// the symbols that have a code, the most frequent first.
type Code struct {
	counts  [MaxLength + 1]int
	symbols packed.Array

	// A window is the next MaxLength bits, the first one highest. Those below
	// ends[l] start with a code of at most l bits.
	ends [MaxLength + 1]uint64
	// bases[l] plus a code of l bits is its place in symbols.
	bases [MaxLength + 1]int
	// guide maps the top of a window to the shortest code that it may start with.
	guide [1 << guideBits]uint8
}

func newCode(counts [MaxLength + 1]int, symbols packed.Array) *Code {
	c := &Code{counts: counts, symbols: symbols}
	var end uint64
	before := 0
	for l, count := range counts {
		c.bases[l] = before - int(end>>(MaxLength-l))
		end += uint64(count) << (MaxLength - l)
		c.ends[l], before = end, before+count
	}
	c.ends[MaxLength] = 1 << MaxLength // so that even a damaged code ends every search
	var l uint8
	for top := range c.guide {
		for uint64(top)<<(MaxLength-guideBits) >= c.ends[l] {
			l++
		}
		c.guide[top] = l
	}
	return c
}

// Read returns the symbol that starts at bit at of data, and where the next one
// starts. The data must end in packed.Padding. Any at is safe, and so is a damaged
// code, but the symbol is then arbitrary: callers that index with it must clamp it.
func (c *Code) Read(data []byte, at uint64) (symbol int, next uint64) {
	window := uint64(bits.Reverse32(uint32(packed.Field(data, at, MaxLength))))
	l := c.guide[window>>(MaxLength-guideBits)]
	// A large alphabet has its codes in a few neighbouring lengths, between which a
	// branch would be mispredicted.
	l += uint8((c.ends[l] - window - 1) >> 63)
	for window >= c.ends[l] {
		l++
	}
	return c.symbols.Get(c.bases[l] + int(window>>((MaxLength-l)%64))), at + uint64(l)
}

// Encode saves the code.
func (c *Code) Encode(w *codec.Writer) {
	counts := packed.Pack(c.counts[:])
	counts.Encode(w)
	c.symbols.Encode(w)
}

// Decode loads a code in place. After an error it returns one without symbols.
func Decode(r *codec.Reader) *Code {
	saved, symbols := packed.Decode(r), packed.Decode(r)
	var counts [MaxLength + 1]int
	total := 0
	for l := range counts {
		counts[l] = saved.Get(l)
		total += counts[l]
	}
	if !r.Check(saved.Len() == len(counts) && total == symbols.Len(), "a Huffman code has the wrong number of symbols") {
		return NewEncoder(nil).Code()
	}
	return newCode(counts, symbols)
}
