package grammar

import (
	"context"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
)

// MaxInput is the most bits that one grammar covers.
const MaxInput = 1 << 28

// A Grammar spells a sequence of bits.
type Grammar struct {
	Sequence   []Symbol
	Dictionary []Symbol
}

// Build compresses the first n bits of words, for n up to MaxInput, in linear
// time. It fails only when ctx is cancelled.
func Build(ctx context.Context, words []uint64, n int) (Grammar, error) {
	sequence, pairs, err := replacePairs(ctx, parse(words, n))
	if err != nil {
		return Grammar{}, err
	}
	return flatten(ctx, sequence, pairs, worthKeeping(sequence, pairs), FirstRule)
}

// parse cuts the bits into short literals, which spares Re-Pair its longest
// rounds. Cuts depend on the bits nearby and not on position, so the copies of
// a repeat are cut alike wherever they start.
func parse(words []uint64, n int) []Symbol {
	sequence := make([]Symbol, 0, n/7+1)
	for at := 0; at < n; {
		window := bitword.Window(words, n, uint(at))
		cuts := window &^ (window >> 1) &^ (window >> 2) // after the 1 of each 100
		length := min(bits.TrailingZeros64(cuts)+1, LiteralBits, n-at)
		sequence = append(sequence, literal(window, length))
		at += length
	}
	return sequence
}
