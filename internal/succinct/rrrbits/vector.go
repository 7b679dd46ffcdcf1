// Package rrrbits is the entropy-compressed bit vector of Raman, Raman and Rao ("Succinct
// indexable dictionaries", 2002), known as RRR.
//
// The bits are cut into blocks of 63. A block is stored as its class, which is the number
// of its ones, and its offset, which is its number among the blocks of that class. Were
// blocks 4 bits long, class 2 would have six (0011, 0101, 0110, 1001, 1010, 1100), and its
// offsets would take 3 bits; classes 0 and 4 have one block each, and their offsets none.
//
//	groups   for every 256 records, the ones and the offset bits before them
//	records  for every 36 blocks, their classes and two samples: see below
//	offsets  the blocks' offsets, back to back, each as wide as its class needs
//
// A vector of n bits takes about n H0 + n/10 bits, where H0 is their zero-order entropy.
// Rank takes constant time, and misses the cache at a record and at an offset. Select has
// no samples of its own: it costs about two ranks on even bits, and O(log n) at worst.
//
// Arguments are not checked: see [succinct.BitVector].
package rrrbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct"
)

// A record is half a cache line that describes 36 blocks. It has two sides of 128 bits,
// for the blocks on either side of its middle, which is the start of block 18:
//
//	side 0  | classes of blocks 17, 16 ... 0  | ones before the middle        |
//	side 1  | classes of blocks 18, 19 ... 35 | offset bits before the middle |
//	        0                                 108                             128
//
// The samples stand at the middle because that halves the classes that a query adds up.
// To fit in 20 bits, they count from the middle of the first record of their group.
// A slot is a class's index in its side, so slots count outwards from the middle.
const (
	sideBlocks   = 18
	recordBlocks = 2 * sideBlocks
	recordBits   = recordBlocks * blockBits
	recordWords  = 4
	recordBytes  = 8 * recordWords
	groupRecords = 256
	sampleShift  = 44 // where the sample starts in a side's second word
	innerClasses = 10 // the slots that lie wholly in a side's first word; the other 8 are the outer classes
	innerBits    = innerClasses * classBits
)

// A Vector is an immutable sequence of bits.
type Vector struct {
	succinct.Header
	records []uint64
	// groups has pairs of samples, the ones and the offset bits before the middle of a record:
	// one pair for the first record of each group, and one for the last record of all.
	groups  []uint64
	offsets []uint64 // padded, so that any offset can be read as two words
}

func recordCount(n int) int { return n/recordBits + 1 }

func groupCount(n int) int { return n/recordBits/groupRecords + 1 }

// New compresses the first n bits of words.
func New(words []uint64, n int) *Vector {
	ensureTables()
	v := &Vector{
		records: mem.Make[uint64](recordWords * recordCount(n)),
		groups:  make([]uint64, 2*groupCount(n)+2),
		offsets: mem.Make[uint64](offsetWords(words, n)),
	}
	var at uint64 // the offset bits written so far
	ones := 0
	for r := range recordCount(n) {
		record := v.records[recordWords*r:]
		for j := range recordBlocks {
			if j == sideBlocks {
				v.putSamples(r, ones, at)
			}
			c := encodeBlock(readBlock(words, n, r*recordBlocks+j))
			side, slot := sideAndSlot(uint(j))
			putBits(record[2*side:], uint64(slot)*classBits, uint64(c.class))
			putBits(v.offsets, at, c.offset)
			at += uint64(offsetWidth[c.class])
			ones += int(c.class)
		}
	}
	v.Header = succinct.NewHeader(n, ones)
	return v
}

// putSamples stores the ones and the offset bits before the middle of record r. It also
// writes them to the next pair of groups, which so ends up describing the last record.
func (v *Vector) putSamples(r, ones int, at uint64) {
	group := v.groups[2*(r/groupRecords):]
	for i, total := range [2]uint64{uint64(ones), at} {
		if r%groupRecords == 0 {
			group[i] = total
		}
		group[2+i] = total
		v.records[recordWords*r+2*i+1] |= (total - group[i]) << sampleShift
	}
}

// offsetWords returns the length of Vector.offsets for the first n bits of words.
func offsetWords(words []uint64, n int) int {
	var total uint64
	for block := range n/blockBits + 1 {
		total += uint64(offsetWidth[bits.OnesCount64(readBlock(words, n, block))])
	}
	return int(total/64) + 2
}

// readBlock returns a block of words, with zeros from bit n on.
func readBlock(words []uint64, n, block int) uint64 {
	return bitword.WordAt(words, n, uint(block)*blockBits) & (1<<blockBits - 1)
}

// putBits ORs v into words, from bit at on.
func putBits(words []uint64, at, v uint64) {
	words[at/64] |= v << (at % 64)
	if spill := v >> (64 - at%64); spill != 0 {
		words[at/64+1] |= spill
	}
}

// Encode saves the vector.
func (v *Vector) Encode(w *codec.Writer) {
	v.Header.Encode(w)
	codec.PutArray(w, v.groups)
	codec.PutArray(w, v.records)
	codec.PutArray(w, v.offsets)
}

// Decode loads a vector in place. After an error it returns an empty one.
func Decode(r *codec.Reader) *Vector {
	ensureTables()
	v := &Vector{Header: succinct.DecodeHeader(r)}
	v.groups = codec.Array[uint64](r)
	v.records = codec.Array[uint64](r)
	v.offsets = codec.Array[uint64](r)
	fits := len(v.groups) == 2*groupCount(v.Len())+2 && len(v.records) == recordWords*recordCount(v.Len()) && len(v.offsets) >= 2
	if !r.Check(fits, "an RRR vector has the wrong length") {
		return New(nil, 0)
	}
	return v
}
