// Package rrrbits is the entropy-compressed bit vector of Raman, Raman and Rao.
//
// Arguments are not checked: those out of range, like any query on a damaged
// vector, give an arbitrary answer and do no harm.
package rrrbits

import (
	"math/bits"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct"
)

// A record is half a cache line that describes 36 blocks, so a query misses
// once there and once at the block's offset. It is two wings of 128 bits:
//
//	| classes of blocks 17, 16 ... 0  | ones before block 18            |
//	| classes of blocks 18, 19 ... 35 | offset bits before block 18     |
//	0                                 108                             128
//
// Sampling at the middle, the anchor, halves the classes that a query adds up.
// Samples count from the first anchor of their group of 256 records.
const (
	wingBlocks   = 18
	recordBlocks = 2 * wingBlocks
	recordBits   = recordBlocks * blockBits
	recordWords  = 4
	recordBytes  = 8 * recordWords
	groupRecords = 256
	sampleShift  = 44
	nearClasses  = 10 // those that lie wholly in a wing's first word
	nearBits     = nearClasses * classBits
)

// A Vector is an immutable sequence of bits.
type Vector struct {
	succinct.Header
	records []uint64
	groups  []uint64 // ones and offset bits before each group's first anchor, and before the last anchor
	offsets []uint64 // with two words to spare
}

func recordCount(n int) int { return n/recordBits + 1 }

func groupCount(n int) int { return n/recordBits/groupRecords + 1 }

// New compresses the first n bits of words.
func New(words []uint64, n int) *Vector {
	needTables()
	v := &Vector{
		records: mem.Make[uint64](recordWords * recordCount(n)),
		groups:  make([]uint64, 2*groupCount(n)+2),
		offsets: mem.Make[uint64](offsetWords(words, n)),
	}
	var at uint64
	ones := 0
	for r := range recordCount(n) {
		record := v.records[recordWords*r:]
		for j := range recordBlocks {
			if j == wingBlocks {
				v.putAnchor(r, ones, at)
			}
			c := encodeBlock(readBlock(words, n, r*recordBlocks+j))
			wing, slot := wingSlot(uint(j))
			putBits(record[2*wing:], uint64(slot)*classBits, uint64(c.class))
			putBits(v.offsets, at, c.offset)
			at += uint64(offsetWidth[c.class])
			ones += int(c.class)
		}
	}
	v.Header = succinct.NewHeader(n, ones)
	return v
}

func (v *Vector) putAnchor(r, ones int, at uint64) {
	group := v.groups[2*(r/groupRecords):]
	for i, total := range [2]uint64{uint64(ones), at} {
		if r%groupRecords == 0 {
			group[i] = total
		}
		group[2+i] = total
		v.records[recordWords*r+2*i+1] |= (total - group[i]) << sampleShift
	}
}

func offsetWords(words []uint64, n int) int {
	var total uint64
	for block := range n/blockBits + 1 {
		total += uint64(offsetWidth[bits.OnesCount64(readBlock(words, n, block))])
	}
	return int(total/64) + 2
}

// readBlock returns a block of words, with zeros from bit n on.
func readBlock(words []uint64, n, block int) uint64 {
	return bitword.Window(words, n, uint(block)*blockBits) & (1<<blockBits - 1)
}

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
	needTables()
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
