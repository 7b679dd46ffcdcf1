// Package stepbits is an uncompressed bit vector whose rank is sampled at a chosen step,
// as in González, Grabowski, Mäkinen and Navarro, "Practical implementation of rank and
// select queries" (2005). Package bitvec is faster, but its step is fixed at 512.
//
//	words   | step bits | step bits | step bits | ...
//	counts  the ones before each step, within its superblock, in 16 bits
//	supers  the ones before each superblock of 2^16 bits, in 64 bits
//
// The samples add 16/step to the space. Rank scans from the nearest one, forwards or
// backwards, so step/4 bits on average. Select is a binary search over them, and a scan.
//
// Arguments are not checked: see [succinct.BitVector].
package stepbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct"
)

// The step, in bits, is a power of two from MinStep to MaxStep.
const (
	MinStep = 64
	MaxStep = 1 << 16
)

const (
	superWords = MaxStep / 64 // the words in a superblock
	batchSize  = 64           // the queries whose cache misses overlap
)

// A Vector is an immutable sequence of bits.
type Vector struct {
	succinct.Header
	shift  uint     // the log of the number of words in a step
	words  []uint64 // with zeros from bit n on, and a word for bit n
	counts []uint16 // ones before each step, from the start of its superblock
	supers []uint64 // ones before each superblock of MaxStep bits
}

// New copies the first n bits of words and samples them.
func New(words []uint64, n, step int) *Vector {
	shift := uint(bits.TrailingZeros(uint(step / 64)))
	v := &Vector{
		shift:  shift,
		words:  mem.Make[uint64](n/64 + 1),
		counts: mem.Make[uint16](n/step + 1),
		supers: make([]uint64, n/MaxStep+1),
	}
	ones := 0
	for w := range v.words {
		if w%superWords == 0 {
			v.supers[w/superWords] = uint64(ones)
		}
		if w>>shift<<shift == w {
			v.counts[w>>shift] = uint16(uint64(ones) - v.supers[w/superWords])
		}
		v.words[w] = bitword.WordAt(words, n, uint(w)*64)
		ones += bits.OnesCount64(v.words[w])
	}
	v.Header = succinct.NewHeader(n, ones)
	return v
}

// A cursor is the index of a word and the number of ones before it.
type cursor struct{ word, ones uint }

// sample returns a cursor at the start of step j.
func (v *Vector) sample(j uint) cursor {
	word := j << (v.shift % 32)
	return cursor{word, uint(v.supers[word/superWords]) + uint(v.counts[j])}
}

func (v *Vector) wordOf(i int) uint { return min(uint(i), uint(v.Len())) / 64 }

func (v *Vector) nearestSample(word uint) uint {
	return min((2*word>>(v.shift%32)+1)/2, uint(len(v.counts)-1))
}

// scanTo moves c to word, forwards or backwards.
func (v *Vector) scanTo(c cursor, word uint) cursor {
	var ones uint
	for _, w := range v.words[min(c.word, word):max(c.word, word)] {
		ones += uint(bits.OnesCount64(w))
	}
	if word < c.word {
		ones = -ones
	}
	return cursor{word, c.ones + ones}
}

// onesBefore finishes a rank, given a cursor on the word of position i.
func (v *Vector) onesBefore(i int, c cursor) uint {
	return min(c.ones+bitword.OnesBelow(v.words[c.word], uint(i)), uint(i))
}

// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	word := v.wordOf(i)
	rank = int(v.onesBefore(i, v.scanTo(v.sample(v.nearestSample(word)), word)))
	return v.words[word]>>(uint(i)%64)&1 != 0, rank
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. A scan starts from the previous position if that is just behind,
// and nearer than a sample.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	var previous cursor
	for len(positions) > 0 {
		batch := positions[:min(len(positions), batchSize)]
		v.prefetch(batch)
		for j, i := range batch {
			word := v.wordOf(i)
			from := v.sample(v.nearestSample(word))
			if word-previous.word < max(word, from.word)-min(word, from.word) {
				from = previous
			}
			previous = v.scanTo(from, word)
			dst[j] = int(want.Count(v.onesBefore(i, previous), uint(i)))
		}
		dst, positions = dst[len(batch):], positions[len(batch):]
	}
}

// prefetch loads the count that each position needs, and the words at the middle and the end of its scan.
func (v *Vector) prefetch(positions []int) {
	var counts [batchSize]uint
	var words [2 * batchSize]uint
	for j, i := range positions {
		word := v.wordOf(i)
		sample := v.nearestSample(word)
		counts[j], words[2*j], words[2*j+1] = 2*sample, 8*word, 4*(word+sample<<(v.shift%32))
	}
	kernel.Touch(mem.Bytes(v.counts), counts[:len(positions)])
	kernel.Touch(mem.Bytes(v.words), words[:2*len(positions)])
}

// Select returns the position of the wanted bit that has k others before it,
// or -1. It is a binary search over the samples.
func (v *Vector) Select(want bitword.Bit, k int) int {
	if !v.CanSelect(want, uint(k)) {
		return -1
	}
	before := func(c cursor) uint { return want.Count(c.ones, 64*c.word) }
	c := v.sample(bitword.LastAtMost(uint(len(v.counts)), uint(k), func(j uint) uint { return before(v.sample(j)) }))
	for end := min(c.word+1<<v.shift, uint(len(v.words))) - 1; c.word < end; {
		next := cursor{c.word + 1, c.ones + uint(bits.OnesCount64(v.words[c.word]))}
		if uint(k) < before(next) {
			break
		}
		c = next
	}
	return int(min(64*c.word+want.Select(v.words[c.word], 64, uint(k)-before(c)), uint(v.Len()-1)))
}

// Encode saves the vector.
func (v *Vector) Encode(w *codec.Writer) {
	v.Header.Encode(w)
	w.Int(int(v.shift))
	codec.PutArray(w, v.supers)
	codec.PutArray(w, v.counts)
	codec.PutArray(w, v.words)
}

// Decode loads a vector in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Vector {
	v := &Vector{Header: succinct.DecodeHeader(r)}
	v.shift = uint(r.IntUpTo(bits.TrailingZeros(superWords)))
	v.supers = codec.Array[uint64](r)
	v.counts = codec.Array[uint16](r)
	v.words = codec.Array[uint64](r)
	fits := len(v.words) == v.Len()/64+1 && len(v.counts) == v.Len()/64>>v.shift+1 && len(v.supers) == v.Len()/MaxStep+1
	if !r.Check(fits, "a sampled bit vector has the wrong length") {
		return New(nil, 0, MinStep)
	}
	return v
}
