// Package huffman is a canonical, length-limited Huffman code over integers.
//
// In a canonical code (Schwartz and Kallick, 1964) the codewords of one length are
// consecutive numbers, and shorter ones come first. So the number of codewords of each
// length and the list of symbols describe it, and there is no tree:
//
//	symbols    e   t    a     o
//	codewords  0   10   110   111     counts by length: 1, 1, 2
//
// A symbol takes less than the entropy plus one bit on average, unless the limit on length
// binds; the best code within the limit is then found by package-merge. Reading a symbol
// (as in Moffat and Turpin, 1997) takes a table lookup and a short scan over the lengths.
package huffman

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// MaxLength is the most bits in a codeword.
const MaxLength = 32

// tableBits is the number of leading bits that index Code.minLength.
const tableBits = 10

// A Code reads symbols. Only counts and symbols are saved; the rest follows from them.
type Code struct {
	counts  [MaxLength + 1]int // the number of codewords of each length
	symbols packed.Array       // those that have a codeword, the most frequent first

	// A window is the next MaxLength bits of the stream as a number, the first bit highest.
	// Windows below ends[l] start with a codeword of at most l bits.
	ends [MaxLength + 1]uint64
	// bases[l] plus a codeword of l bits is the index of its symbol in symbols.
	bases [MaxLength + 1]int
	// minLength maps the top bits of a window to the shortest codeword that it may start with.
	minLength [1 << tableBits]uint8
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
	for top := range c.minLength {
		for uint64(top)<<(MaxLength-tableBits) >= c.ends[l] {
			l++
		}
		c.minLength[top] = l
	}
	return c
}

// Read returns the symbol that starts at bit at of data, and where the next one
// starts. The data must end in packed.Padding. Any at is safe, and so is a damaged
// code, but the symbol is then arbitrary: callers that index with it must clamp it.
func (c *Code) Read(data []byte, at uint64) (symbol int, next uint64) {
	window := uint64(bits.Reverse32(uint32(packed.Field(data, at, MaxLength))))
	l := c.minLength[window>>(MaxLength-tableBits)]
	// The first step of the scan takes no branch: a large alphabet has its codewords in a
	// few neighbouring lengths, between which a branch would be mispredicted.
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
