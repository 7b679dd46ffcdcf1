package workload

import (
	"github.com/wavetop/wavetop/internal/base/bitword"
	"github.com/wavetop/wavetop/internal/base/layout"
	"github.com/wavetop/wavetop/internal/kernel"
	"github.com/wavetop/wavetop/internal/succinct/bitvec"
	"github.com/wavetop/wavetop/internal/succinct/dense"
	"github.com/wavetop/wavetop/internal/succinct/interleaved"
)

func init() {
	register(
		Workload{"DenseSelect0", Queries, true, 1 << 13, denseSelect(bitword.Zero, kernel.DenseSelect0)},
		Workload{"DenseSelect0Pair", Queries, true, 1 << 13, denseSelect(bitword.Zero, summed(kernel.DenseSelect0Pair))},
		Workload{"DenseSelect1", Queries, true, 1 << 13, denseSelect(bitword.One, kernel.DenseSelect1)},
		Workload{"DenseSelect1Pair", Queries, true, 1 << 13, denseSelect(bitword.One, summed(kernel.DenseSelect1Pair))},
		Workload{"InterleavedRank0Batch", Queries, false, 1 << 15, interleavedRankBatch(bitword.Zero)},
		Workload{"InterleavedRank1", Queries, false, 1 << 14, interleavedRank1},
		Workload{"InterleavedRank1Batch", Queries, false, 1 << 15, interleavedRankBatch(bitword.One)},
		Workload{"InterleavedSelect0", Queries, true, 1 << 13, interleavedSelect(bitword.Zero, kernel.InterleavedSelect0)},
		Workload{"InterleavedSelect1", Queries, true, 1 << 13, interleavedSelect(bitword.One, kernel.InterleavedSelect1)},
		Workload{"ShortRank1", Queries, false, 1 << 14, onShortVectors(func(s *layout.Short, i int) int { return kernel.ShortRank1(s, i%int(s.Len)) })},
		Workload{"ShortSelect0", Queries, true, 1 << 13, onShortVectors(func(s *layout.Short, i int) int { return kernel.ShortSelect0(s, i%(int(s.Len-s.Ones)+1)) })},
		Workload{"ShortSelect1", Queries, true, 1 << 13, onShortVectors(func(s *layout.Short, i int) int { return kernel.ShortSelect1(s, i%(int(s.Ones)+1)) })},
	)
}

// These workloads are those of vector.go on the other layouts of the same bits.

// ks returns random arguments for a select of t.
func (d *Data) ks(t bitword.Bit) []int {
	if t == bitword.One {
		return d.ones()
	}
	return d.zeros()
}

func summed(pair func(*layout.Dense, int) (int, int)) func(*layout.Dense, int) int {
	return func(v *layout.Dense, k int) int {
		this, next := pair(v, k)
		return this + next
	}
}

func denseSelect(t bitword.Bit, answer func(*layout.Dense, int) int) func(*Data) roundFunc {
	return func(d *Data) roundFunc {
		v := new(dense.Vector)
		v.Init(d.words, min(d.vector().Len(), dense.MaxLen))
		return singly(d.ks(t), func(k int) int { return answer(&v.Dense, k) })
	}
}

func newInterleaved(d *Data) *interleaved.Vector {
	v := new(interleaved.Vector)
	v.Init(d.words, min(d.vector().Len(), interleaved.MaxLen))
	return v
}

func interleavedSelect(t bitword.Bit, answer func(*layout.Interleaved, int) int) func(*Data) roundFunc {
	return func(d *Data) roundFunc {
		v := newInterleaved(d)
		return singly(d.ks(t), func(k int) int { return answer(&v.Interleaved, k) })
	}
}

func interleavedRank1(d *Data) roundFunc {
	v, positions := newInterleaved(d), d.positions()
	return func(round uint64, n int, out *digest) {
		sum := 0
		for _, i := range sliceFor(positions, round, n) {
			sum += kernel.InterleavedRank1(&v.Interleaved, min(i, v.Len))
		}
		record(out, sum)
	}
}

func interleavedRankBatch(t bitword.Bit) func(*Data) roundFunc {
	return func(d *Data) roundFunc {
		v := newInterleaved(d)
		return batched(d.positions(), func(dst, positions []int) { v.RankBatch(t, dst, positions) })
	}
}

// onShortVectors cuts the bits into short vectors of many lengths. Each random position
// picks one, and answer makes an argument of its place there.
func onShortVectors(answer func(s *layout.Short, place int) int) func(*Data) roundFunc {
	const most = bitvec.MaxShortLen
	return func(d *Data) roundFunc {
		vectors := make([]bitvec.Short, d.vector().Len()/most)
		for j := range vectors {
			vectors[j].Init(d.words[j*most/64:], most-j%64*63)
		}
		return singly(d.positions(), func(i int) int { return answer(&vectors[i/most].Bits, i%most) })
	}
}
