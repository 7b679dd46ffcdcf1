package occ

import (
	"context"
	"fmt"
	"runtime"

	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/store/codec"
)

// A Sequence is any bytes, of any length, with access and rank. The positions that its
// methods are given must be in range. The zero Sequence is empty.
type Sequence struct {
	Len      int
	twoBit   twoBit // if it has blocks
	parts    parts  // otherwise
	alphabet alphabet
}

// NewSequence encodes text, which it does not keep.
func NewSequence(text []byte) *Sequence { return newSequence(text, partShift) }

func newSequence(text []byte, partShift uint) *Sequence {
	counts, _ := histograms(context.Background(), text, twoBitSuperblockLen) // fails only when cancelled
	s := &Sequence{Len: len(text), alphabet: alphabetOf(counts)}
	var ok bool
	if s.twoBit, ok = buildTwoBit(text, counts, &s.alphabet); !ok {
		s.parts = buildParts(text, &s.alphabet, partShift)
	}
	return s
}

func (s *Sequence) isTwoBit() bool { return len(s.twoBit.Blocks) > 0 }

// Access returns byte i.
func (s *Sequence) Access(i int) byte {
	if s.isTwoBit() {
		return s.alphabet.values[s.twoBitSymbol(i)]
	}
	value, _ := s.AccessRank(i)
	return value
}

// twoBitSymbol returns the symbol at position i, which even on damaged data is in the alphabet.
func (s *Sequence) twoBitSymbol(i int) uint {
	return min(uint(s.twoBit.access(uint(i))), uint(len(s.alphabet.values)-1))
}

// AccessRank returns byte i, and how often it occurs before position i.
func (s *Sequence) AccessRank(i int) (value byte, rank int) {
	if s.isTwoBit() {
		symbol := s.twoBitSymbol(i)
		return s.alphabet.values[symbol], s.twoBit.rank(symbol, uint(i))
	}
	symbol, rank := s.parts.accessRank(uint(i))
	return s.alphabet.values[symbol], rank
}

// Rank returns how often value occurs before position i.
func (s *Sequence) Rank(value byte, i int) int {
	switch symbol, ok := s.alphabet.symbol(value); {
	case !ok:
		return 0
	case s.isTwoBit():
		return s.twoBit.rank(symbol, uint(i))
	default:
		return s.parts.rank(symbol, uint(i))
	}
}

// RankPair returns Rank(value, lo) and Rank(value, hi). It panics unless 0 <= lo <= hi <= Len:
// with the check in here, a caller's wrapper is inlined, and a step of backward search is one call.
func (s *Sequence) RankPair(value byte, lo, hi int) (rankLo, rankHi int) {
	if uint(lo) > uint(hi) || uint(hi) > uint(s.Len) {
		panic(RangeError{lo, hi, s.Len})
	}
	symbol, ok := s.alphabet.symbol(value)
	if !ok {
		return 0, 0
	}
	if !s.isTwoBit() {
		return s.parts.rankPair(symbol, uint(lo), uint(hi))
	}
	// After its first steps, a search has both ends in one word.
	t, i := &s.twoBit, uint(lo)
	if i^uint(hi) >= 64 {
		return t.rankPair(symbol, i, uint(hi))
	}
	block, codes := t.Block(i), t.Code(symbol, i)
	if s.Len > cachedLen {
		// Start on the block that the next step is likely to read, so that two cache misses overlap.
		next := t.Block(min(t.estimateStep(symbol, i, codes), uint(s.Len)))
		runtime.KeepAlive(next[0] + next[len(next)-1])
	}
	middle, exact := block.AtMiddle(codes[0])
	if !exact {
		return t.rankWithExceptions(symbol, i), t.rankWithExceptions(symbol, uint(hi))
	}
	matches := block.Matches(codes[0], i)
	return layout.FromMiddle(middle, matches, i), layout.FromMiddle(middle, matches, uint(hi))
}

// cachedLen is about the longest twoBit that stays in a second-level cache: 1.25 MiB.
const cachedLen = 1 << 22

// A RangeError is the panic of package wavelet for a range that is not within a sequence. It
// is formatted only when printed.
type RangeError struct{ Lo, Hi, Len int }

func (e RangeError) Error() string {
	return fmt.Sprintf("wavelet: range [%d, %d) is out of range with length %d", e.Lo, e.Hi, e.Len)
}

// Encode saves the sequence.
func (s *Sequence) Encode(w *codec.Writer) {
	if w.Int(s.Len); s.Len == 0 {
		return
	}
	codec.PutArray(w, s.alphabet.values)
	if w.Bool(s.isTwoBit()); s.isTwoBit() {
		s.twoBit.encode(w)
	} else {
		s.parts.encode(w)
	}
}

// DecodeSequence loads a sequence in place. After an error it returns an empty one.
func DecodeSequence(r *codec.Reader) *Sequence {
	s := &Sequence{Len: r.Int()}
	if s.Len == 0 {
		return s
	}
	values := codec.Array[byte](r)
	if !r.Check(0 < len(values) && len(values) <= 256, "the alphabet has an impossible size") {
		return new(Sequence)
	}
	if s.alphabet = newAlphabet(values); r.Bool() {
		s.twoBit = decodeTwoBit(r, s.Len, len(values))
	} else {
		s.parts = decodeParts(r, s.Len, len(values))
	}
	if r.Err() != nil {
		return new(Sequence)
	}
	return s
}
