package wavelet

import (
	"fmt"

	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/occ"
)

// Bytes is an immutable sequence of bytes with access and rank: the occurrence table of an
// FM-index. A query takes constant time and usually one cache miss, or two for a byte that is
// not among the dozen or so most frequent in its part of the sequence. The zero Bytes is empty.
//
// DNA takes 2.5 bits a base, and 24 more for each rare byte such as $ or N. Other text takes
// 5.3 bits for a frequent byte, and twice that for the others.
type Bytes struct {
	sequence occ.Sequence
}

// NewBytes builds the sequence of text, which it neither changes nor keeps. It takes linear
// time, on all cores.
func NewBytes(text []byte) *Bytes { return &Bytes{*occ.NewSequence(text)} }

// Len returns the length of the sequence, in constant time.
func (b *Bytes) Len() int { return b.sequence.Len }

// Size returns the bytes of memory that b's arrays take, without reading them.
func (b *Bytes) Size() int { return codec.Size(&b.sequence) }

// Access returns byte i. It panics unless 0 <= i < Len.
func (b *Bytes) Access(i int) byte {
	checkPosition(i, b.Len()-1, b.Len())
	return b.sequence.Access(i)
}

// Rank returns how often value occurs before position i. Any value may be asked for.
// It panics unless 0 <= i <= Len.
func (b *Bytes) Rank(value byte, i int) int {
	checkPosition(i, b.Len(), b.Len())
	return b.sequence.Rank(value, i)
}

// AccessRank returns byte i and how often it occurs before position i, which is what an
// FM-index's LF step needs. It panics unless 0 <= i < Len.
func (b *Bytes) AccessRank(i int) (value byte, rank int) {
	checkPosition(i, b.Len()-1, b.Len())
	return b.sequence.AccessRank(i)
}

// RankPair returns Rank(value, lo) and Rank(value, hi), which is what a step of backward
// search needs. It panics unless 0 <= lo <= hi <= Len.
func (b *Bytes) RankPair(value byte, lo, hi int) (rankLo, rankHi int) {
	return b.sequence.RankPair(value, lo, hi)
}

// RankPairBatch sets dstLo[j] and dstHi[j] to RankPair(values[j], lo[j], hi[j]) for every
// value, overlapping their cache misses. The slices dstLo and dstHi may be lo and hi, but
// must not overlap them otherwise. It panics if a dst is too short, a range is not within
// the sequence, or values, lo and hi differ in length.
func (b *Bytes) RankPairBatch(dstLo, dstHi []int, values []byte, lo, hi []int) {
	if len(lo) != len(values) || len(hi) != len(values) {
		panic(fmt.Sprintf("wavelet: %d values for %d starts and %d ends", len(values), len(lo), len(hi)))
	}
	checkRoom(min(len(dstLo), len(dstHi)), len(values))
	for j := range values {
		checkRange(lo[j], hi[j], b.Len())
	}
	b.sequence.RankPairBatch(dstLo, dstHi, values, lo, hi)
}
