// Package grammar compresses a sequence of bits with Re-Pair (Larsson and Moffat, "Off-line
// dictionary-based compression", 2000), which again and again replaces the most frequent
// pair of adjacent symbols with a new symbol:
//
//	a b c a b c a b
//	X c X c X          X → a b
//	Y Y X              Y → X c
//
// Build takes four steps, in linear time and space:
//
//   - cutLiterals cuts the bits into short strings, which are the first symbols.
//   - replacePairs runs Re-Pair, many pairs to a round.
//   - chooseRules picks the pairs that save space as rules.
//   - flatten expands the other pairs into the rules that use them, and writes the dictionary.
//
// Package repairbits answers rank and select on the result.
package grammar

import (
	"context"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
)

// MaxInput is the most bits that one grammar covers.
const MaxInput = 1 << 28

// A Grammar expands to a sequence of bits.
type Grammar struct {
	Sequence   []Symbol // the body of the start rule
	Dictionary []Symbol // the other rules, laid out as Symbol describes
}

// Build compresses the first n bits of words, for n up to MaxInput, in linear
// time. It fails only when ctx is cancelled.
func Build(ctx context.Context, words []uint64, n int) (Grammar, error) {
	sequence, pairs, err := replacePairs(ctx, cutLiterals(words, n))
	if err != nil {
		return Grammar{}, err
	}
	return flatten(ctx, sequence, pairs, chooseRules(sequence, pairs), FirstRule)
}

// cutLiterals cuts the bits into short literals, which spares Re-Pair its first and longest
// rounds. Cuts depend on the bits nearby and not on position, so the copies of a repeat are
// cut alike wherever they start.
func cutLiterals(words []uint64, n int) []Symbol {
	sequence := make([]Symbol, 0, n/7+1)
	for at := 0; at < n; {
		window := bitword.WordAt(words, n, uint(at))
		cuts := window &^ (window >> 1) &^ (window >> 2) // after the 1 of each 100
		length := min(bits.TrailingZeros64(cuts)+1, LiteralBits, n-at)
		sequence = append(sequence, literal(window, length))
		at += length
	}
	return sequence
}
