// Package wavelet answers access, rank, select and range queries on a sequence of
// integers, in about as many bits a value as the largest one has.
//
//   - A [Tree] takes one step for each of those bits: see [Tree.Depth].
//   - A wide Tree takes one for every four, in a tenth more space: see [Options].
//   - [Bytes] takes one or two, but has only access and rank. It is for an FM-index.
//
// Ranges are half-open. All queries are safe from many goroutines at once.
package wavelet

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/wavetop/wavetop/internal/base/mem"
	"github.com/wavetop/wavetop/internal/store/codec"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/wavematrix"
	"github.com/wavetop/wavetop/internal/succinct/widematrix"
)

// Options say how to build a tree. The zero value is the default.
type Options struct {
	// Wide stores four bits of each value on a level, not one. A query then takes a quarter of
	// the steps and cache misses, and the tree a tenth more space. Access and rank gain most.
	// [Tree.Project] is slower, and so are Quantile and CountRange while the tree is in the cache.
	Wide bool

	_ [0]func() // not comparable, so that fields of any type can be added
}

// A Tree is an immutable sequence of integers. It is laid out as a wavelet
// matrix, so sparse values cost no more than dense ones of the same width.
// The zero Tree is empty.
type Tree struct {
	// Each method picks one of these itself. Through an interface, the callers' slices would escape to the heap.
	matrix wavematrix.Matrix  // has only a Len if the tree is wide
	wide   *widematrix.Matrix // nil unless it is
}

func newWideTree(m *widematrix.Matrix) *Tree { return &Tree{wavematrix.Matrix{Len: m.Len}, m} }

// New builds the tree of values, which it neither changes nor keeps. It takes time
// proportional to Len×Depth, and 8 bytes a value while it runs. It returns an error
// for 2^41 values or more.
func New(values []uint32, options Options) (*Tree, error) {
	if len(values) > bitvec.MaxLen {
		return nil, fmt.Errorf("wavelet: %d values are more than a tree holds", len(values))
	}
	depth := 0
	if len(values) > 0 {
		depth = bits.Len32(slices.Max(values))
	}
	if options.Wide {
		return newWideTree(widematrix.Build(values, depth)), nil
	}
	scratch := mem.Make[uint32](len(values))
	defer mem.Release(scratch)
	copy(scratch, values)
	m, err := wavematrix.Build(context.Background(), scratch, depth, depth, wavematrix.PlainWithSelect)
	if err != nil {
		return nil, err
	}
	return &Tree{matrix: *m}, nil
}

// Len returns the number of values, in constant time.
func (t *Tree) Len() int { return t.matrix.Len }

// Depth returns the bit length of the largest value, 0 if all are 0, in constant time.
// That is the number of levels, unless the tree is wide.
func (t *Tree) Depth() int {
	if t.wide != nil {
		return t.wide.Width
	}
	return len(t.matrix.Levels)
}

// Size returns the bytes that t takes: Depth bits a value and 4% more, plus a few hundred a
// level. A wide tree takes 13% more, and up to half a bit a value. Size takes Depth steps.
func (t *Tree) Size() int {
	if t.wide != nil {
		return codec.Size(t.wide)
	}
	return codec.Size(&t.matrix)
}

// Access returns value i, in Depth ranks. It panics unless 0 <= i < Len.
func (t *Tree) Access(i int) uint32 {
	checkPosition(i, t.Len()-1, t.Len())
	if t.wide != nil {
		return t.wide.Access(i)
	}
	return t.matrix.Access(i)
}

// Rank returns how often value occurs before position i, in 2×Depth ranks. Any value
// may be asked for. It panics unless 0 <= i <= Len.
func (t *Tree) Rank(value uint32, i int) int {
	checkPosition(i, t.Len(), t.Len())
	if t.wide != nil {
		return t.wide.Rank(value, i)
	}
	return t.matrix.Rank(value, i)
}

// AccessRank returns value i and how often it occurs before position i, for less than the
// cost of Access and Rank. It panics unless 0 <= i < Len.
func (t *Tree) AccessRank(i int) (value uint32, rank int) {
	checkPosition(i, t.Len()-1, t.Len())
	if t.wide != nil {
		return t.wide.AccessRank(i)
	}
	return t.matrix.AccessRank(i)
}

// RankPair returns Rank(value, lo) and Rank(value, hi), in 3×Depth ranks. It panics
// unless 0 <= lo <= hi <= Len.
func (t *Tree) RankPair(value uint32, lo, hi int) (rankLo, rankHi int) {
	checkRange(lo, hi, t.Len())
	if t.wide != nil {
		return t.wide.RankPair(value, lo, hi)
	}
	return t.matrix.RankPair(value, lo, hi)
}

// Select returns the position of the occurrence of value that has k others before
// it, or -1 if there is none. It costs a Rank, and a select on each level.
func (t *Tree) Select(value uint32, k int) int {
	if t.wide != nil {
		return t.wide.Select(value, k)
	}
	return t.matrix.Select(value, k)
}

// AccessBatch sets dst[j] to Access(positions[j]) for every position. It overlaps
// their cache misses, which on a large tree is several times as fast as a loop. It
// panics if dst is too short or a position is out of range.
func (t *Tree) AccessBatch(dst []uint32, positions []int) {
	t.checkBatch(len(dst), positions, t.Len()-1)
	if t.wide != nil {
		t.wide.AccessBatch(dst, positions)
	} else {
		t.matrix.AccessBatch(dst, positions)
	}
}

// RankBatch sets dst[j] to Rank(values[j], positions[j]) for every position,
// overlapping their cache misses. The slices dst and positions may be the same, but
// must not overlap otherwise. It panics if dst is too short, a position is out of
// range, or values and positions differ in length.
func (t *Tree) RankBatch(dst []int, values []uint32, positions []int) {
	if len(values) != len(positions) {
		panic(fmt.Sprintf("wavelet: %d values for %d positions", len(values), len(positions)))
	}
	t.checkBatch(len(dst), positions, t.Len())
	if t.wide != nil {
		t.wide.RankBatch(dst, values, positions)
	} else {
		t.matrix.RankBatch(dst, values, positions)
	}
}
