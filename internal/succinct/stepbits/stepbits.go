// Package stepbits is a plain bit vector whose rank is sampled at a chosen step,
// which trades 16/step of its space against a scan of step/4 bits on average.
//
// Arguments are not checked: those out of range, like any query on a damaged
// vector, give an arbitrary answer and do no harm.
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
	superWords = MaxStep / 64
	batchSize  = 64
)

// A Vector is an immutable sequence of bits.
type Vector struct {
	succinct.Header
	shift  uint     // of the words in a step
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
		v.words[w] = bitword.Window(words, n, uint(w)*64)
		ones += bits.OnesCount64(v.words[w])
	}
	v.Header = succinct.NewHeader(n, ones)
	return v
}

// A mark is the number of a word and the ones before it.
type mark struct{ word, ones uint }

func (v *Vector) sample(j uint) mark {
	word := j << (v.shift % 32)
	return mark{word, uint(v.supers[word/superWords]) + uint(v.counts[j])}
}

func (v *Vector) wordOf(i int) uint { return min(uint(i), uint(v.Len())) / 64 }

func (v *Vector) nearestSample(word uint) uint {
	return min((2*word>>(v.shift%32)+1)/2, uint(len(v.counts)-1))
}

// moveTo scans from m to word, either way.
func (v *Vector) moveTo(m mark, word uint) mark {
	var ones uint
	for _, w := range v.words[min(m.word, word):max(m.word, word)] {
		ones += uint(bits.OnesCount64(w))
	}
	if word < m.word {
		ones = -ones
	}
	return mark{word, m.ones + ones}
}

func (v *Vector) onesBefore(i int, m mark) uint {
	return min(m.ones+bitword.OnesBelow(v.words[m.word], uint(i)), uint(i))
}

// GetRank1 returns bit i, which is false at Len, and the number of ones before it.
func (v *Vector) GetRank1(i int) (bit bool, rank int) {
	word := v.wordOf(i)
	rank = int(v.onesBefore(i, v.moveTo(v.sample(v.nearestSample(word)), word)))
	return v.words[word]>>(uint(i)%64)&1 != 0, rank
}

// RankBatch sets dst[j] to the number of wanted bits before positions[j]; the two may be
// the same slice. A position just after the one before it goes on from there.
func (v *Vector) RankBatch(want bitword.Bit, dst, positions []int) {
	var last mark
	for len(positions) > 0 {
		batch := positions[:min(len(positions), batchSize)]
		v.touch(batch)
		for j, i := range batch {
			word := v.wordOf(i)
			from := v.sample(v.nearestSample(word))
			if word-last.word < max(word, from.word)-min(word, from.word) {
				from = last
			}
			last = v.moveTo(from, word)
			dst[j] = int(want.Count(v.onesBefore(i, last), uint(i)))
		}
		dst, positions = dst[len(batch):], positions[len(batch):]
	}
}

// touch fetches the counts of positions, and the words at the end and the middle of their scans.
func (v *Vector) touch(positions []int) {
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
	before := func(m mark) uint { return want.Count(m.ones, 64*m.word) }
	m := v.sample(bitword.Last(uint(len(v.counts)), uint(k), func(j uint) uint { return before(v.sample(j)) }))
	for end := min(m.word+1<<v.shift, uint(len(v.words))) - 1; m.word < end; {
		next := mark{m.word + 1, m.ones + uint(bits.OnesCount64(v.words[m.word]))}
		if uint(k) < before(next) {
			break
		}
		m = next
	}
	return int(min(64*m.word+want.Find(v.words[m.word], 64, uint(k)-before(m)), uint(v.Len()-1)))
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
