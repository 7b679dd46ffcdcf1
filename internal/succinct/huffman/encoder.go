package huffman

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// An Encoder writes symbols. It is needed only while building.
type Encoder struct {
	code *Code
	// codewords holds each symbol's bits in stream order, with a 1 above them to mark
	// their length; or 0 if the symbol has none.
	codewords []uint64
}

// NewEncoder makes the best code of at most MaxLength bits a symbol, given how
// often each symbol occurs. Symbols that never occur get no code, and a lone
// symbol takes no bits.
func NewEncoder(counts []int) *Encoder {
	var symbols []uint32
	for s, count := range counts {
		if count > 0 {
			symbols = append(symbols, uint32(s))
		}
	}
	slices.SortFunc(symbols, func(a, b uint32) int { return cmp.Or(cmp.Compare(counts[a], counts[b]), cmp.Compare(b, a)) })
	weights := make([]uint64, len(symbols))
	for i, s := range symbols {
		weights[i] = uint64(counts[s])
	}
	slices.Reverse(symbols)

	e := &Encoder{newCode(lengthCounts(weights, MaxLength), packed.Pack(symbols)), make([]uint64, len(counts))}
	var codeword uint64
	for length, count := range e.code.counts {
		for _, s := range symbols[:count] {
			e.codewords[s] = bits.Reverse64(codeword)>>(64-length) | 1<<length
			codeword++
		}
		symbols, codeword = symbols[count:], 2*codeword
	}
	return e
}

// Code returns the code that reads what e writes.
func (e *Encoder) Code() *Code { return e.code }

// Put appends symbol to w. It panics if the symbol's count was 0.
func (e *Encoder) Put(w *packed.Writer, symbol int) {
	codeword := e.codewords[symbol]
	if codeword == 0 {
		panic(fmt.Sprintf("huffman: symbol %d has no code", symbol))
	}
	length := bits.Len64(codeword) - 1
	w.Put(codeword&^(1<<length), length)
}
