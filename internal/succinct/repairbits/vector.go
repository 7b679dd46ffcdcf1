// Package repairbits is a bit vector compressed with Re-Pair, with sampled rank,
// after Navarro, Puglisi and Valenzuela.
//
// Arguments are not checked: those out of range, like any query on a damaged
// vector, give an arbitrary answer in bounded time and do no harm.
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

// A sample describes the symbol that covers a multiple of the step:
//
//	| its bits before that position | its index | ones before it |
//	0                               12          30               48
//
// The last two count from the first sample of their group of 2^17 bits.
const (
	groupShift    = 17
	relativeBits  = groupShift + 1
	sampleBits    = grammar.LengthBits + 2*relativeBits
	minStepShift  = 8
	maxStepShift  = 12
	symbolsInStep = 32 // at most, on average

	symbolBytes = grammar.SymbolBits / 8
)

// A Vector is an immutable sequence of bits. It is cut into blocks with a
// grammar each, which bounds the memory that building takes.
type Vector struct {
	succinct.Header
	blockShift, stepShift uint
	sequence, dictionary  symbols
	firstRules            []uint64 // where each block's part of the dictionary starts
	samples               []byte
	groups                []uint64 // the index and the ones of each group's first sample
}

// symbols take 3 bytes each, and end in a spare one so that any is one load.
type symbols []byte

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
	for v.stepShift > minStepShift && length<<v.stepShift > symbolsInStep*uint64(n) {
		v.stepShift--
	}
	v.sample()
	return v, nil
}

// lastSample is the number of the sample that stands at the end of the vector.
func (v *Vector) lastSample() uint { return uint(v.Len())>>(v.stepShift%32) + 1 }

func (v *Vector) groupOf(sample uint) uint { return sample >> ((groupShift - v.stepShift) % 32) }

func (v *Vector) samplePosition(j uint) uint { return min(j<<(v.stepShift%32), uint(v.Len())) }

func (v *Vector) sampleBytes() int { return int(v.lastSample()+1)*sampleBits/8 + 2 }

func (v *Vector) sample() {
	var w packed.Writer
	var c, first cursor
	for j := range v.lastSample() + 1 {
		at := v.samplePosition(j)
		for c.start < uint(v.Len()) {
			length, ones := v.rulesAt(c.start).measure(v.sequence.at(c.index))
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
