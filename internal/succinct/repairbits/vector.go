// Package repairbits is a bit vector compressed with Re-Pair, after Navarro, Puglisi and
// Valenzuela ("Practical compressed document retrieval", 2011). Package grammar turns the
// bits into a sequence of symbols and a dictionary of rules, and every rule knows the length
// and the ones of its expansion. So a query can pass a symbol without expanding it.
//
//	samples     for every step bits, the symbol of the sequence that covers that position
//	               │
//	sequence    | 0110 | A | 101 | B | A | ...
//	                     │
//	dictionary  A: length, ones | 11010 | B | 001     B: length, ones | ...
//
// Rank scans the sequence from the nearest sample to the symbol that covers its position,
// half a step at most. While that symbol is a rule, it scans the rule's body in the
// same way. Select finds its sample by binary search, and goes on as rank does. The space
// is 24 bits for each symbol and rule header, and 48 for each sample.
//
// Arguments are not checked: see [succinct.BitVector].
package repairbits

import (
	"context"
	"encoding/binary"
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct"
	"github.com/wavetop/wavetop/internal/succinct/grammar"
	"github.com/wavetop/wavetop/internal/succinct/packed"
)

// A sample describes the symbol of the sequence that covers a multiple of the step:
//
//	| how far the multiple is into the symbol | the symbol's index | ones before it |
//	0                                         12                   30               48
//
// The last two count from the first sample of their group, which spans 2^17 bits.
const (
	groupShift       = 17
	relativeBits     = groupShift + 1
	sampleBits       = grammar.LengthBits + 2*relativeBits
	minStepShift     = 8
	maxStepShift     = 12
	maxSymbolsInStep = 32 // the step is the longest that spans no more symbols on average

	symbolBytes = grammar.SymbolBits / 8
)

// A Vector is an immutable sequence of bits. It is cut into blocks with a
// grammar each, which bounds the memory that building takes.
type Vector struct {
	succinct.Header
	blockShift, stepShift uint     // the logs of the bits in a block, and between two samples
	sequence, dictionary  symbols  // those of all blocks, one after another
	firstRules            []uint64 // where each block's part of the dictionary starts
	samples               []byte
	groups                []uint64 // the index and the ones of each group's first sample
}

// symbols is an array of grammar.Symbol, 3 bytes each. It ends in an empty literal and a
// spare byte, so that any symbol is read with one 4-byte load.
type symbols []byte

// packSymbols concatenates parts.
func packSymbols(parts [][]grammar.Symbol) symbols {
	n := 1
	for _, part := range parts {
		n += len(part)
	}
	s := mem.Make[byte](n*symbolBytes + 1)
	rest := s
	for _, part := range parts {
		for _, symbol := range part {
			binary.LittleEndian.PutUint32(rest, uint32(symbol))
			rest = rest[symbolBytes:]
		}
	}
	return s
}

// at returns symbol i, or an empty literal if there is none.
func (s symbols) at(i uint) grammar.Symbol {
	i = min(i*symbolBytes, uint(len(s))-4)
	return grammar.Symbol(binary.LittleEndian.Uint32(s[i:i+4])) % (1 << grammar.SymbolBits)
}

// New compresses the first n bits of words. It fails only when ctx is cancelled.
func New(ctx context.Context, words []uint64, n int) (*Vector, error) {
	return build(ctx, words, n, uint(bits.TrailingZeros(grammar.MaxInput)))
}

// build is New with blocks of 2^blockShift bits.
func build(ctx context.Context, words []uint64, n int, blockShift uint) (*Vector, error) {
	v := &Vector{Header: succinct.NewHeader(n, 0), blockShift: blockShift}
	var sequences, dictionaries [][]grammar.Symbol
	var length, rules uint64
	for block := range n>>blockShift + 1 {
		start := block << blockShift
		g, err := grammar.Build(ctx, words[start/64:], min(n-start, 1<<blockShift))
		if err != nil {
			return nil, err
		}
		sequences, dictionaries = append(sequences, g.Sequence), append(dictionaries, g.Dictionary)
		v.firstRules = append(v.firstRules, rules)
		length += uint64(len(g.Sequence))
		rules += uint64(len(g.Dictionary))
	}
	v.sequence, v.dictionary = packSymbols(sequences), packSymbols(dictionaries)
	v.stepShift = maxStepShift
	for v.stepShift > minStepShift && length<<v.stepShift > maxSymbolsInStep*uint64(n) {
		v.stepShift--
	}
	v.buildSamples()
	return v, nil
}

// lastSample is the number of the sample that stands at the end of the vector.
func (v *Vector) lastSample() uint { return uint(v.Len())>>(v.stepShift%32) + 1 }

func (v *Vector) groupOf(sample uint) uint { return sample >> ((groupShift - v.stepShift) % 32) }

// samplePosition returns the position that sample j describes.
func (v *Vector) samplePosition(j uint) uint { return min(j<<(v.stepShift%32), uint(v.Len())) }

// sampleBytes includes two spare bytes, so that any sample is read with one 8-byte load.
func (v *Vector) sampleBytes() int { return int(v.lastSample()+1)*sampleBits/8 + 2 }

// buildSamples walks the sequence to fill samples and groups, and so also counts the ones.
func (v *Vector) buildSamples() {
	var w packed.Writer
	var c, first cursor
	for j := range v.lastSample() + 1 {
		at := v.samplePosition(j)
		for c.start < uint(v.Len()) {
			length, ones := v.rulesAt(c.start).lengthAndOnes(v.sequence.at(c.index))
			if c.start+length > at {
				break
			}
			c = cursor{c.index + 1, c.start + length, c.ones + ones}
		}
		if 2*v.groupOf(j) == uint(len(v.groups)) {
			first = c
			v.groups = append(v.groups, uint64(c.index), uint64(c.ones))
		}
		w.Put(uint64(at-c.start), grammar.LengthBits)
		w.Put(uint64(c.index-first.index), relativeBits)
		w.Put(uint64(c.ones-first.ones), relativeBits)
	}
	v.Header = succinct.NewHeader(v.Len(), int(c.ones))
	v.samples = mem.Make[byte](v.sampleBytes())
	copy(v.samples, w.Bytes())
}

// Encode saves the vector.
func (v *Vector) Encode(w *codec.Writer) {
	v.Header.Encode(w)
	w.Int(int(v.blockShift))
	w.Int(int(v.stepShift))
	codec.PutArray(w, v.firstRules)
	codec.PutArray(w, v.groups)
	codec.PutArray(w, v.samples)
	codec.PutArray(w, v.sequence)
	codec.PutArray(w, v.dictionary)
}

// Decode loads a vector in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Vector {
	v := &Vector{Header: succinct.DecodeHeader(r)}
	v.blockShift = uint(r.IntUpTo(bits.TrailingZeros(grammar.MaxInput)))
	v.stepShift = uint(max(r.IntUpTo(maxStepShift), minStepShift))
	v.firstRules = codec.Array[uint64](r)
	v.groups = codec.Array[uint64](r)
	v.samples = codec.Array[byte](r)
	v.sequence = codec.Array[byte](r)
	v.dictionary = codec.Array[byte](r)
	fits := len(v.firstRules)-1 == v.Len()>>v.blockShift && len(v.samples) == v.sampleBytes() &&
		uint(len(v.groups)) == 2*v.groupOf(v.lastSample())+2 && min(len(v.sequence), len(v.dictionary)) > symbolBytes
	if !r.Check(fits, "a Re-Pair vector has the wrong length") {
		v, _ = New(context.Background(), nil, 0)
	}
	return v
}
