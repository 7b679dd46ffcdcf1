// Package rrr is a bit vector compressed to its local entropy, after Raman, Raman
// and Rao. It suits bits that are sparse, dense or clustered: with 5% ones it takes
// about a third of their plain size, and at worst it adds a fifteenth.
//
// Its methods are those of [github.com/wavetop/wavetop/rank.Vector], but it keeps its own
// bits, and Size includes them. All queries are safe from many goroutines at once, and
// none allocates.
package rrr

import (
	"io"

	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/rrrbits"
	"github.com/wavetop/wavetop/rank/internal/check"
)

// A Vector is an immutable sequence of bits. Get one from [New] or [Load]:
// the zero Vector is not usable, and its methods panic.
type Vector struct {
	checked check.Compressed[*rrrbits.Vector]
}

// New compresses the first n bits of words, where bit i is words[i/64]>>(i%64)&1.
// It does not keep words, and panics unless n is from 0 to 64×len(words).
// It makes two passes over them.
func New(words []uint64, n int) *Vector {
	return &Vector{check.Compress(words, n, rrrbits.New)}
}

// Len returns the number of bits, in constant time.
func (v *Vector) Len() int { return v.checked.Bits().Len() }

// Ones returns the number of set bits, in constant time.
func (v *Vector) Ones() int { return v.checked.Bits().Ones() }

// Size returns the bytes that v takes, everything included, in constant time.
func (v *Vector) Size() int { return codec.Size(v.checked.Bits()) }

// Get returns bit i, for at most the cost of a rank. It panics unless 0 <= i < Len.
func (v *Vector) Get(i int) bool { return v.checked.ForGet(i).Get(i) }

// Rank1 returns the number of ones before position i, in constant time: two cache misses.
// It panics unless 0 <= i <= Len.
func (v *Vector) Rank1(i int) int {
	_, rank := v.checked.ForRank(i).GetRank1(i)
	return rank
}

// Rank0 is [Vector.Rank1] for zeros.
func (v *Vector) Rank0(i int) int { return i - v.Rank1(i) }

// Select1 returns the position of the one that has k ones before it, or -1 unless
// 0 <= k < Ones. It costs about two ranks where the bits are evenly spread, and
// logarithmic time at worst.
func (v *Vector) Select1(k int) int { return v.checked.Bits().Select(bitword.One, k) }

// Select0 is [Vector.Select1] for zeros.
func (v *Vector) Select0(k int) int { return v.checked.Bits().Select(bitword.Zero, k) }

// Rank1Batch sets dst[j] to Rank1(positions[j]) for every position, overlapping
// their cache misses. The two slices may be the same, but must not overlap
// otherwise. It panics if dst is too short or a position is out of range.
func (v *Vector) Rank1Batch(dst, positions []int) {
	v.checked.ForRankBatch(dst, positions).RankBatch(bitword.One, dst, positions)
}

// Rank0Batch is [Vector.Rank1Batch] for zeros.
func (v *Vector) Rank0Batch(dst, positions []int) {
	v.checked.ForRankBatch(dst, positions).RankBatch(bitword.Zero, dst, positions)
}

// Select1Batch sets dst[j] to Select1(ks[j]) for every k, overlapping their cache
// misses. The two slices may be the same, but must not overlap otherwise. It
// panics if dst is too short.
func (v *Vector) Select1Batch(dst, ks []int) {
	v.checked.ForSelectBatch(dst, ks).SelectBatch(bitword.One, dst, ks)
}

// Select0Batch is [Vector.Select1Batch] for zeros.
func (v *Vector) Select0Batch(dst, ks []int) {
	v.checked.ForSelectBatch(dst, ks).SelectBatch(bitword.Zero, dst, ks)
}

var format = codec.Record{Name: "RRR bit vector", Magic: [7]byte([]byte("wtoprrr")), Version: 1}

// WriteTo saves v and returns the number of bytes written, a multiple of 8. The
// bytes are the same on every machine, and the time is linear in their number.
func (v *Vector) WriteTo(w io.Writer) (int64, error) { return format.Write(w, v.checked.Bits()) }

// Load returns the vector that [Vector.WriteTo] saved at the start of data, and
// the number of bytes that it takes there. Like [github.com/wavetop/wavetop/rank.Load],
// it borrows data, which must not change, and takes constant time unless it has to copy.
//
// Data that is cut short, foreign or of another version is an error. There is no
// checksum: other damage gives wrong answers, but never a hang or an access outside data.
func Load(data []byte) (v *Vector, n int, err error) {
	checked, n, err := check.Load(format, data, rrrbits.Decode)
	if err != nil {
		return nil, 0, err
	}
	return &Vector{checked}, n, nil
}
